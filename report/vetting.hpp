// The program doesn't trust its own solver. What the oracle refutes here is an internal error
// (std::logic_error), and never a result.
#pragma once

#include "fvrptw/oracle.hpp"

namespace fvrptw::report {

/// The result with its plan replayed and completed, if status, plan, bound and culprits agree.
[[nodiscard]] Result vet_result(const Instance& instance, Result result);

/// Checks the certificate of a vetted result. The verdict is "verified" only if it proves all that
/// the status claims, and otherwise "not verified".
[[nodiscard]] oracle::Verdict vet_certificate(const Instance& instance, const Result& result,
                                              const oracle::CheckLimits& limits);

}  // namespace fvrptw::report
