// What a trial did and found. It names each subject before running it, so that a crash or a hang
// can be laid at the right door.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace fvrptw::fuzz {

enum class Fault {
  crash,
  hang,
  not_started,  ///< The shell could not run the solver's command.
  no_answer,
  invalid_plan,
  invalid_route,
  false_infeasible,
  worse_cost,
  beats_oracle,  ///< A valid plan or route that the exhaustive search missed.
  invalid_bound,
  bad_certificate,
  false_claim_verified,
  wrong_price,
  wrong_label,
  wrong_culprit,
};

[[nodiscard]] std::string_view to_string(Fault fault);

struct Finding {
  std::string subject;
  Fault fault = Fault::crash;
  std::string detail;
  std::string answer;  ///< As a solution file has it. Empty if there was none.
  friend bool operator==(const Finding&, const Finding&) = default;
};

/// "subject: fault: detail".
[[nodiscard]] std::string to_string(const Finding& finding);

/// Two answers in two indented columns. Empty if the first is.
[[nodiscard]] std::string side_by_side(std::string_view left_title, std::string_view left,
                                       std::string_view right_title, std::string_view right);

using Tally = std::map<std::string, std::int64_t, std::less<>>;

/// Zero for what was never counted.
[[nodiscard]] std::int64_t count_of(const Tally& tally, std::string_view name);

class Journal {
 public:
  struct Entry {
    enum class Type { begin, count, fail, answer };
    Type type = Type::begin;
    std::int64_t number = 0;
    std::string text;
  };

  Journal() = default;
  explicit Journal(std::function<void(const Entry&)> on_entry) : on_entry_(std::move(on_entry)) {}

  void begin(std::string_view subject) { record({Entry::Type::begin, 0, std::string(subject)}); }
  /// The same subject goes on, with the whole of its time limit again.
  void restart_clock() { begin(subject_); }
  void count(std::string_view name, std::int64_t times = 1) {
    record({Entry::Type::count, times, std::string(name)});
  }
  /// Blames the subject begun last.
  void fail(Fault fault, std::string detail, std::string answer = {}) {
    record({Entry::Type::fail, static_cast<std::int64_t>(fault), std::move(detail)});
    if (!answer.empty()) record({Entry::Type::answer, 0, std::move(answer)});
  }
  void record(const Entry& entry);

  [[nodiscard]] const std::string& subject() const { return subject_; }
  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }
  [[nodiscard]] const Tally& tally() const { return tally_; }

 private:
  std::function<void(const Entry&)> on_entry_;
  std::string subject_;
  std::vector<Finding> findings_;
  Tally tally_;
};

}  // namespace fvrptw::fuzz
