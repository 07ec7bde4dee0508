// Verifies a certificate's steps on all threads, with the verdict that one thread would give.
#pragma once

#include "oracle/certificate/problem.hpp"

namespace fvrptw::oracle {

/// Returns only if the steps of the effort's share hold, and with those of the other shares prove
/// that no plan costs less than the bound. After a fault, the effort has the polls of its turn.
void verify_steps(const Problem& problem, const proof::Certificate& certificate, Cost bound,
                  Effort& effort);

}  // namespace fvrptw::oracle
