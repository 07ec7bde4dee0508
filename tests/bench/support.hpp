// Scratch files and made-up records for the campaign's tests.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "bench/campaign/record.hpp"
#include "model/files.hpp"

namespace fvrptw::bench {

class InScratchFolder : public testing::Test {
 protected:
  void SetUp() override {
    std::string name = testing::TempDir() + "fvrptw-campaign-XXXXXX";
    ASSERT_NE(::mkdtemp(name.data()), nullptr);
    folder = name;
    records = folder / "records.jsonl";
  }
  void TearDown() override { remove_all(folder); }

  [[nodiscard]] std::string records_text() const { return read_file(records, 1 << 26); }

  std::filesystem::path folder;
  std::filesystem::path records;
};

inline Record optimal(const std::string& name, double cost, double seconds = 1,
                      Algorithm algorithm = Algorithm::tuned) {
  return {.job = {.list = "list", .file = name + ".vrp", .method = {.algorithm = algorithm}},
          .fingerprint = name,
          .decimals = 1,
          .status = Status::optimal,
          .cost = cost,
          .lower_bound = cost,
          .usage = {.wall_seconds = 2 * seconds, .cpu_seconds = seconds, .peak_bytes = 3 << 20}};
}

inline Record stopped(const std::string& name, double bound, double cost, double limit,
                      Algorithm algorithm = Algorithm::tuned) {
  Record record = optimal(name, cost, limit, algorithm);
  record.status = Status::feasible;
  record.lower_bound = bound;
  record.job.time_limit = limit;
  return record;
}

/// The message of the InputError that the call throws.
template <class Call>
std::string refusal(const Call& call) {
  try {
    call();
  } catch (const InputError& error) {
    return error.what();
  }
  return "nothing was thrown";
}

}  // namespace fvrptw::bench
