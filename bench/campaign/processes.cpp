#include "bench/campaign/processes.hpp"

#include <poll.h>
#include <sys/wait.h>

#include <csignal>
#include <system_error>

namespace fvrptw::bench {
namespace {

constexpr int kThrew = 70;

int answer_through(const Pipe& pipe, const std::function<std::string()>& work) {
  // Ctrl-C reaches the whole process group. The parent decides what it means.
  std::signal(SIGINT, SIG_IGN);
  struct sigaction inherited{};
  ::sigaction(SIGTERM, nullptr, &inherited);
  if (inherited.sa_handler != SIG_IGN) std::signal(SIGTERM, SIG_DFL);
  std::signal(SIGALRM, SIG_DFL);
  try {
    return write_all(pipe.writer.number(), work()) ? EXIT_SUCCESS : EXIT_FAILURE;
  } catch (const std::exception& error) {
    return write_all(pipe.writer.number(), error.what()) ? kThrew : EXIT_FAILURE;
  }
}

Processes::Ended ending(std::size_t tag, int status, std::string text) {
  if (WIFSIGNALED(status)) {
    const bool overran = WTERMSIG(status) == SIGALRM;
    return {tag, false, overran ? "it did not stop at its time limit" : describe_ending(status)};
  }
  const int code = WEXITSTATUS(status);
  if (text.empty() || (code != EXIT_SUCCESS && code != kThrew))
    return {tag, false, describe_ending(status) + " and no answer"};
  return {tag, code == EXIT_SUCCESS, std::move(text)};
}

}  // namespace

Processes::Running::Running(std::size_t its_tag, const std::function<std::string()>& work)
    : tag(its_tag), child([&] { return answer_through(pipe, work); }) {
  pipe.writer.close();
}

void Processes::start(std::size_t tag, const std::function<std::string()>& work) {
  children_.emplace_back(tag, work);
}

std::vector<Processes::Ended> Processes::wait(std::chrono::milliseconds patience) {
  std::vector<pollfd> pipes;
  pipes.reserve(children_.size());
  for (const Running& one : children_) pipes.push_back({one.pipe.reader.number(), POLLIN, 0});
  if (::poll(pipes.data(), pipes.size(), static_cast<int>(patience.count())) < 0) {
    if (errno == EINTR) return {};
    throw std::system_error(errno, std::generic_category(), "cannot wait for the jobs");
  }
  std::vector<Ended> ended;
  auto next = children_.begin();
  for (const pollfd& polled : pipes) {
    const auto one = next++;
    if (polled.revents == 0 || one->pipe.reader.read_some(one->text) > 0) continue;
    ended.push_back(ending(one->tag, one->child.wait(), std::move(one->text)));
    children_.erase(one);
  }
  return ended;
}

}  // namespace fvrptw::bench
