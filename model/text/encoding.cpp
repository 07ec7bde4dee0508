#include "model/text/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <utility>

#include "model/limits.hpp"

namespace fvrptw::text {
namespace {

using namespace std::string_view_literals;
using Pair = std::pair<std::string_view, std::string_view>;

/// What word processors and web pages leave in a table, and the plain text that it stands for.
constexpr std::array<Pair, 12> kTypography{{{"\u00A0", " "},
                                            {"\u2007", " "},
                                            {"\u2009", " "},
                                            {"\u202F", " "},
                                            {"\u3000", " "},
                                            {"\u200B", ""},
                                            {"\u2060", ""},
                                            {"\uFEFF", ""},
                                            {"\u2212", "-"},
                                            {"\xC2\x85", "\n"},
                                            {"\u2028", "\n"},
                                            {"\u2029", "\n"}}};

constexpr std::array<Pair, 4> kOtherFiles{
    {{"PK\3\4",
      "an Excel workbook, another spreadsheet or a zip archive; save the sheet as CSV, or unpack "
      "it"},
     {"\xD0\xCF\x11\xE0", "an Excel workbook or another spreadsheet; save the sheet as CSV"},
     {"\x1F\x8B", "compressed with gzip; unpack it"},
     {"%PDF-", "a PDF document"}}};

constexpr std::string_view kUtf8Mark = "\uFEFF";

std::string_view plain_form(std::string_view character) {
  if (character.size() == 1) return character;
  const auto* found = std::ranges::find(kTypography, character, &Pair::first);
  return found == kTypography.end() ? character : found->second;
}

/// Removes and returns the ASCII that `text` starts with.
std::string_view take_ascii(std::string_view& text) {
  std::size_t length = 0;
  for (std::uint64_t eight = 0; length + sizeof eight <= text.size(); length += sizeof eight) {
    std::memcpy(&eight, text.data() + length, sizeof eight);
    if ((eight & 0x8080'8080'8080'8080) != 0) break;
  }
  while (length < text.size() && static_cast<unsigned char>(text[length]) < 0x80) ++length;
  const std::string_view ascii = text.substr(0, length);
  text.remove_prefix(length);
  return ascii;
}

/// A wide encoding shows in its byte-order mark, or in the zero bytes of the first ASCII letters.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 4> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 4] += start[i] == '\0' ? 1 : 0;
  std::string shape;
  for (const std::size_t count : zeros) shape += count > start.size() / 8 ? '0' : 'x';
  if (shape == "x0x0") return "UTF-16LE";
  if (shape == "0x0x") return "UTF-16BE";
  if (shape == "x000") return "UTF-32LE";
  return shape == "000x" ? "UTF-32BE" : nullptr;
}

[[noreturn]] void fail_too_large_as_utf8(const Source& source) {
  source.fail("as UTF-8, the file is larger than the limit of 256 MiB");
}

/// Empty if the bytes are not in that encoding.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding,
                                   const Source& source) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    source.fail("this system cannot convert from {}; save the file as UTF-8", encoding);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> closer(handle, iconv_close);
  std::string text;
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  std::size_t in_left = bytes.size();
  std::array<char, 1 << 16> block;
  while (in_left > 0) {
    char* out = block.data();
    std::size_t out_left = block.size();
    const bool stopped = iconv(handle, &in, &in_left, &out, &out_left) == SIZE_MAX;
    if (stopped && errno != E2BIG) return std::nullopt;
    if (text.size() + (out - block.data()) > limits::kFileBytes) {
      fail_too_large_as_utf8(source);
    }
    text.append(block.data(), out);
  }
  return text;
}

struct Survey {
  std::size_t stray_bytes = 0;
  std::size_t wide_characters = 0;
  bool typographic = false;
};

Survey survey_utf8(std::string_view text) {
  constexpr std::size_t kSurelyACodePage = 1'000;
  Survey survey;
  for (take_ascii(text); !text.empty(); take_ascii(text)) {
    if (survey.stray_bytes > survey.wide_characters + kSurelyACodePage) break;
    const Character character = take_character(text);
    ++(character.valid ? survey.wide_characters : survey.stray_bytes);
    survey.typographic = survey.typographic || character.is_typographic();
  }
  return survey;
}

/// A stray byte in UTF-8 is most often a letter pasted from a Western code page.
std::string from_latin1(unsigned char byte) {
  return {static_cast<char>(0xC0 | byte >> 6), static_cast<char>(0x80 | (byte & 0x3F))};
}

/// Also mends stray bytes.
std::string without_typography(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  for (plain += take_ascii(text); !text.empty(); plain += take_ascii(text)) {
    const Character character = take_character(text);
    if (character.valid) {
      plain += plain_form(character.bytes);
    } else {
      plain += plain_form(from_latin1(character.bytes.front()));
    }
  }
  return plain;
}

/// Digits and separators are the same in every code page, so a wrong guess can only garble names.
std::string from_code_page(std::string_view bytes, const Source& source) {
  const auto doubles = [](char c) { return static_cast<unsigned char>(c) >= 0x80; };
  if (bytes.size() + std::ranges::count_if(bytes, doubles) > limits::kFileBytes)
    fail_too_large_as_utf8(source);
  std::optional<std::string> text = to_utf8(bytes, "WINDOWS-1252", source);
  // Five bytes mean nothing in Windows-1252; in Latin-1 every byte means something.
  if (!text) text = to_utf8(bytes, "ISO-8859-1", source);
  source.warn("not UTF-8, so read as Windows-1252; if names look wrong, save the file as UTF-8");
  return std::move(text).value();
}

}  // namespace

bool Character::is_printable() const {
  return valid && bytes >= " " && !(bytes >= "\x7F" && bytes < "\u00A0");
}

bool Character::is_typographic() const { return plain_form(bytes) != bytes; }

Character take_character(std::string_view& text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  const std::size_t length = lead < 0x80 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  bool valid = length == 1 || (lead >= 0xC2 && lead <= 0xF4 && length <= text.size());
  // The second byte's range rules out overlong forms, surrogates and code points past U+10FFFF.
  unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  for (std::size_t i = 1; valid && i < length; ++i, low = 0x80, high = 0xBF) {
    valid = byte(i) >= low && byte(i) <= high;
  }
  const Character character{.bytes = text.substr(0, valid ? length : 1), .valid = valid};
  text.remove_prefix(character.bytes.size());
  return character;
}

std::string_view decode(std::string_view bytes, std::string& storage, const Source& source) {
  if (bytes.size() > limits::kFileBytes)
    source.fail("the file is larger than the limit of 256 MiB");
  for (const auto& [signature, what] : kOtherFiles) {
    if (bytes.starts_with(signature)) source.fail("not a text file: it is {}", what);
  }
  std::string_view text = bytes;
  if (const char* encoding = wide_encoding(bytes)) {
    std::optional<std::string> converted = to_utf8(bytes, encoding, source);
    if (!converted) source.fail("the file starts as {} but is damaged or cut short", encoding);
    text = storage = std::move(*converted);
  }
  if (text.starts_with(kUtf8Mark)) text.remove_prefix(kUtf8Mark.size());
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // How DOS marks the end of a file.
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    const auto line = std::count(text.begin(), text.begin() + zero, '\n') + 1;
    source.at(static_cast<int>(line)).fail("not a text file: it holds a zero byte");
  }
  const Survey survey = survey_utf8(text);
  if (survey.stray_bytes > survey.wide_characters) {
    text = storage = from_code_page(text, source);
  } else if (survey.stray_bytes > 0) {
    source.warn("some bytes are not UTF-8 like the rest, so read as Latin-1; check the names");
  }
  if (survey.stray_bytes > 0 || survey.typographic) text = storage = without_typography(text);
  return text;
}

}  // namespace fvrptw::text
