// The walk over a certificate's tree.
#pragma once

#include "model/certificate.hpp"
#include "oracle/certificate/effort.hpp"

namespace fvrptw::oracle {

/// Returns only if the cuts and steps prove that no plan costs less than `bound`. Otherwise it
/// throws Rejected or OutOfReach.
void verify_tree(const Instance& instance, const proof::Certificate& certificate, Cost bound,
                 Effort& effort);

}  // namespace fvrptw::oracle
