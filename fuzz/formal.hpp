// Holds the proven kernel against the oracle, where there is a kernel. What it verifies is true of
// its own definitions, so these trials show that those are the oracle's, and that it verifies
// enough.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fuzz/choices.hpp"
#include "fuzz/judge.hpp"

namespace fvrptw::fuzz {

inline constexpr std::string_view kKernelVerifies = "certificates verified by the proven kernel";
inline constexpr std::string_view kKernelRejects = "false steps rejected by the proven kernel";
inline constexpr std::string_view kKernelDeclines = "certificates that the kernel does not cover";
inline constexpr std::string_view kGoodPlans = "plans that both oracle and kernel accept";
inline constexpr std::string_view kBadPlans = "plans that both reject";
/// Followed by the name of the first rule that the plan breaks.
inline constexpr std::string_view kBadPlansFor = "plans that both reject for rule ";

/// Empty if there is none. Throws InputError if FVRPTW_KERNEL is not empty and names none.
[[nodiscard]] const std::string& kernel_if_any();

/// The kernel's verdict on a well-formed certificate must be the quick checker's.
void judge_kernel(const Instance& instance, std::string_view certificate,
                  const oracle::Verdict& quick, Journal& journal, oracle::CheckLimits limits = {});

/// The kernel's feasibility test must agree with the replay on a random plan.
void try_plan_in_kernel(const Truth& truth, Choices& choices, Journal& journal);

}  // namespace fvrptw::fuzz
