// The one way from an instance to an answer that may be shown: solve, replay and verify. The
// program, Python and campaigns all take it, as none of them trusts the solver.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>

#include "fvrptw/oracle.hpp"
#include "fvrptw/solve.hpp"
#include "oracle/comparison.hpp"
#include "oracle/share.hpp"

namespace fvrptw::vetting {

/// The oracle refutes the solver. That is an internal error, and never a result.
struct Refuted : std::logic_error {
  using std::logic_error::logic_error;
};

inline constexpr std::size_t kLargestCheckpoint = std::size_t{4} << 30;

using Solver = std::function<Result(const Instance&, const SolveOptions&)>;

struct Request {
  SolveOptions options{};
  /// If set, a certificate is made and checked, on as many threads as the options have.
  std::optional<oracle::CheckLimits> verify{};
  Solver solver = solve;
  /// Called between the replay and the check of the certificate, if set.
  std::function<void(const Result&)> on_replayed{};
  /// If set, the search is kept in this file, and goes on from it if it exists.
  std::optional<std::string> checkpoint_file{};
  /// Called, if set, with the reason why a checkpoint could not be written amid the search.
  std::function<void(const std::string&)> on_unsaved{};
  oracle::Share share{};  ///< Of the check. The caller answers for the others.
};

struct Answer {
  Result result{};  ///< With its plans as the replay completed them.
  /// "Verified" only if the certificate proves all that the result claims. Never "rejected".
  std::optional<oracle::Verdict> verdict{};
  /// The certificate is missing, or holds but proves too little. No limit of the check is to blame.
  bool falls_short = false;
  /// Why the last checkpoint could not be written. The file then holds an earlier one, if any.
  std::optional<std::string> unsaved{};
};

/// Throws Refuted, and whatever the solver throws.
[[nodiscard]] Answer solve_and_vet(const Instance& instance, Request request);

/// The result with its plan replayed and completed, if status, plan, bound and culprits agree.
/// Throws Refuted otherwise.
[[nodiscard]] Result vet_result(const Instance& instance, Result result);

[[nodiscard]] inline bool is_verified(const oracle::Verdict& verdict) {
  return verdict.outcome == oracle::Verdict::Outcome::verified;
}

/// What the verdict, if verified, says of a plan that the replay accepts. Throws Refuted if it
/// excludes the plan: either of the two is then wrong, and no result may be reported.
[[nodiscard]] oracle::Comparison hold_against(const oracle::Verdict& verdict,
                                              const Instance& instance, const Plan& accepted);

}  // namespace fvrptw::vetting
