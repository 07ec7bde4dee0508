#include "tests/cli/browser.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <stdexcept>

#include "model/text/json.hpp"

namespace fvrptw::cli_tests {

std::optional<std::string> Browser::find(const Scratch& scratch) {
  const Outcome found = scratch.shell("command -v chromium || command -v chromium-browser");
  if (found.exit != 0) return std::nullopt;
  return split(found.out, '\n').front();
}

Browser::Browser(const Scratch& scratch, const std::string& chromium) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::runtime_error("no socket pair");
  }
  socket_ = ends[0];
  Words command = split(
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
      "--disable-component-update --disable-sync --remote-debugging-pipe --user-data-dir=profile",
      ' ');
  command.insert(command.begin(), chromium);
  if (geteuid() == 0) command.emplace_back("--no-sandbox");  // It won't start as root otherwise.
  // Chromium reads commands from descriptor 3 and answers on 4.
  process_.emplace(scratch, command, std::vector<std::pair<int, int>>{{ends[1], 3}, {ends[1], 4}});
  close(ends[1]);
  const std::string target =
      field(call("Target.createTarget", R"({"url": "about:blank"})"), "/result/targetId");
  session_ = field(
      call("Target.attachToTarget", json::object({{"targetId", target}, {"flatten", true}}).text),
      "/result/sessionId");
  for (const char* domain : {"Page.enable", "Runtime.enable", "Log.enable"}) call(domain);
}

Browser::~Browser() {
  close(socket_);
  process_->signal(SIGTERM);
  process_->finish();
}

std::string Browser::receive() {
  while (unread_.find('\0') == std::string::npos) {
    std::array<char, 65536> bytes{};
    pollfd readable{.fd = socket_, .events = POLLIN};
    const ssize_t size =
        poll(&readable, 1, 120'000) == 1 ? read(socket_, bytes.data(), bytes.size()) : 0;
    if (size <= 0) throw std::runtime_error("Chromium does not answer. " + trouble_);
    unread_.append(bytes.data(), size);
  }
  std::string message = unread_.substr(0, unread_.find('\0'));
  unread_.erase(0, message.size() + 1);
  const auto is_event = [&](const char* name) {
    return message.starts_with(fmt::format(R"({{"method":"{}")", name));
  };
  if (is_event("Page.loadEventFired")) loaded_ = true;
  if (is_event("Runtime.exceptionThrown") || is_event("Log.entryAdded") ||
      is_event("Page.javascriptDialogOpening")) {
    trouble_ += message + '\n';
  }
  return message;
}

std::string Browser::call(const std::string& method, const std::string& parameters) {
  const std::string id = std::to_string(++calls_);
  json::Members members{{"id", calls_}, {"method", method}, {"params", json::verbatim(parameters)}};
  if (!session_.empty()) members.push_back({"sessionId", session_});
  const std::string request = json::object(members).text + '\0';
  if (send(socket_, request.data(), request.size(), MSG_NOSIGNAL) != std::ssize(request)) {
    throw std::runtime_error("Chromium has gone");
  }
  while (true) {
    std::string message = receive();
    if (message.starts_with("{\"id\":" + id + ",\"result\"")) return message;
    if (message.starts_with("{\"id\":")) throw std::runtime_error(message);
  }
}

void Browser::open(const std::string& path) {
  call("Page.navigate", json::object({{"url", "file://" + path}}).text);
  loaded_ = false;
  while (!loaded_) receive();
}

std::string Browser::evaluate(const std::string& expression) {
  const std::string answer =
      call("Runtime.evaluate", json::object({{"expression", "String(" + expression + ")"}}).text);
  if (field(answer, "/result/result/type") != "string") throw std::runtime_error(answer);
  return field(answer, "/result/result/value");
}

std::string Browser::text(const std::string& selector) {
  return evaluate("document.querySelector(" + json::Value(selector).text + ").textContent");
}

int Browser::count(const std::string& selector) {
  return std::stoi(evaluate("[...document.querySelectorAll(" + json::Value(selector).text +
                            ")].filter((element) => element.checkVisibility()).length"));
}

void Browser::press(const std::string& key, int code) {
  for (const char* type : {"keyDown", "keyUp"}) {
    call("Input.dispatchKeyEvent",
         json::object({{"type", type}, {"key", key}, {"windowsVirtualKeyCode", code}}).text);
  }
}

int Browser::printed_pages() {
  const std::string pdf = field(
      call("Page.printToPDF", R"({"paperWidth": 8.27, "paperHeight": 11.69})"), "/result/data");
  evaluate("window.pdf = ''");
  // In pieces, as a request must fit the socket's buffer.
  constexpr std::size_t kPiece = 50'000;
  for (std::size_t at = 0; at < pdf.size(); at += kPiece)
    evaluate("(window.pdf += '" + pdf.substr(at, kPiece) + "').length");
  return std::stoi(evaluate(R"(atob(window.pdf).match(/\/Type \/Page\b/g).length)"));
}

void Browser::set_width(int width) {
  call("Emulation.setDeviceMetricsOverride",
       fmt::format(R"({{"width": {}, "height": 800, "deviceScaleFactor": 1, "mobile": false}})",
                   width));
}

bool Browser::scrolls_sideways() {
  return evaluate(
             "[...document.querySelectorAll('html, section, div')].some((e) => e.scrollWidth > "
             "e.clientWidth + 1)") == "true";
}

void Browser::print() {
  call("Page.printToPDF", R"({"pageRanges": "1"})");
  call("Emulation.setEmulatedMedia", R"({"media": "print"})");
}

}  // namespace fvrptw::cli_tests
