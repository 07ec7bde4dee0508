#include "fuzz/target.hpp"

#include <cstdio>
#include <cstdlib>

namespace fvrptw::fuzz {
namespace {

struct ProgramJournal : Journal {
  ~ProgramJournal() {
    for (const auto& [name, count] : tally()) {
      std::fprintf(stderr, "counted %9lld %s\n", static_cast<long long>(count), name.c_str());
    }
  }
};

}  // namespace

void run_target(std::string_view subject, const std::function<void(Journal&)>& trial) {
  static ProgramJournal journal;
  journal.begin(subject);
  trial(journal);
  if (journal.findings().empty()) return;
  std::fprintf(stderr, "finding: %s\n", to_string(journal.findings().front()).c_str());
  std::abort();
}

}  // namespace fvrptw::fuzz
