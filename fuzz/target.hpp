// What the fuzz targets that compare answers have in common.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "fuzz/journal.hpp"

/// Each file of targets/ defines it. libFuzzer calls it, or else replay/main.cpp does.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

namespace fvrptw::fuzz {

/// Under the sanitizers, the slowest settings take minutes to solve a larger instance.
inline constexpr int kMostCustomersToSolve = 7;

/// Aborts on a finding, which is how a fuzzer learns of it. What all the trials counted is printed
/// when the program ends, in lines that start with "counted".
void run_target(std::string_view subject, const std::function<void(Journal&)>& trial);

}  // namespace fvrptw::fuzz
