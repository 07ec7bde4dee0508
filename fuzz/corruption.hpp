// Tests the certificate checker's soundness: spoil a true certificate, and whenever the checker
// still accepts it, hold what it says against the exhaustive oracle.
#pragma once

#include <string>
#include <string_view>

#include "fuzz/choices.hpp"
#include "fuzz/journal.hpp"
#include "fuzz/judge.hpp"
#include "model/certificate.hpp"

namespace fvrptw::fuzz {

// What is counted. A test in which few texts are accepted, or few claims are false, shows little.
inline constexpr std::string_view kCorruptions = "corrupted certificates";
inline constexpr std::string_view kCorruptionsAccepted = "accepted";
inline constexpr std::string_view kFalseClaims = "false claims";
inline constexpr std::string_view kMalformed = "malformed";

// The kinds of corruption. Each is counted by its name, and again with kAndAccepted after it.
inline constexpr std::string_view kChangedDuals = "changed duals";
inline constexpr std::string_view kChangedCut = "a changed cut";
inline constexpr std::string_view kDroppedBranch = "a dropped branch";
inline constexpr std::string_view kChangedStep = "another changed step";
inline constexpr std::string_view kBetterClaim = "a better claim";
inline constexpr std::string_view kOtherInstance = "another instance";
inline constexpr std::string_view kAndAccepted = ", accepted";

/// One change to the proof: to a dual, a cut, a hint, a branching or the shape of the tree. Returns
/// its kind. Now and then the proof stays as it was.
std::string_view corrupt_proof(proof::Certificate& certificate, Choices& choices);

/// One change to the bytes, or to a line.
void corrupt_text(std::string& text, Choices& choices);

/// Gives any text to the parser and the checker. What parses must also survive being rewritten.
/// Returns whether the checker accepted it.
bool try_certificate_text(const Truth& truth, std::string_view text, Journal& journal);

/// Solves the instance, or a harder twin of it, and tries several corruptions of that certificate.
void try_corruptions(const Truth& truth, Choices& choices, Journal& journal);

}  // namespace fvrptw::fuzz
