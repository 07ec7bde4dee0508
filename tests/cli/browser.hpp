// Headless Chromium, driven over its DevTools pipe, so that key presses are real ones.
#pragma once

#include <optional>
#include <string>

#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {

class Browser {
 public:
  /// Chromium's path, or nothing if it isn't on the PATH.
  [[nodiscard]] static std::optional<std::string> find(const Scratch& scratch);

  Browser(const Scratch& scratch, const std::string& chromium);
  Browser(const Browser&) = delete;
  Browser& operator=(const Browser&) = delete;
  ~Browser();

  void open(const std::string& path);
  /// The value of a JavaScript expression, as text.
  std::string evaluate(const std::string& expression);
  [[nodiscard]] std::string text(const std::string& selector);
  [[nodiscard]] int count(const std::string& selector);
  /// `code` is the key's Windows virtual key code.
  void press(const std::string& key, int code);
  /// Prints the page to a PDF, and leaves it styled as on paper.
  void print();
  /// How many pages of A4 it prints as.
  [[nodiscard]] int printed_pages();
  /// In CSS pixels.
  void set_width(int width);
  [[nodiscard]] bool scrolls_sideways();

  /// Uncaught exceptions, errors in the console and dialogs, a line each.
  [[nodiscard]] const std::string& trouble() const { return trouble_; }

 private:
  std::string call(const std::string& method, const std::string& parameters = "{}");
  std::string receive();

  int socket_ = -1;
  std::optional<Process> process_;
  std::string session_;
  std::string unread_;
  std::string trouble_;
  int calls_ = 0;
  bool loaded_ = false;
};

}  // namespace fvrptw::cli_tests
