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

/// One change to the proof: to a dual, a cut, a hint, a branching or the shape of the tree.
void corrupt_proof(proof::Certificate& certificate, Choices& choices);

/// One change to the bytes, or to a line.
void corrupt_text(std::string& text, Choices& choices);

/// Gives any text to the parser and the checker. What parses must also survive being rewritten.
void try_certificate_text(const Truth& truth, std::string_view text, Journal& journal);

/// Solves the instance, or a harder twin of it, and tries several corruptions of that certificate.
void try_corruptions(const Truth& truth, Choices& choices, Journal& journal);

}  // namespace fvrptw::fuzz
