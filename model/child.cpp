#include "model/child.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <csignal>
#include <cstring>
#include <system_error>

namespace fvrptw {
namespace {

/// Leaves by _exit, so that the parent's buffers and destructors stay the parent's.
[[noreturn]] void be_child(pid_t parent, const std::function<int()>& work) noexcept {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  ::_exit(::getppid() == parent ? work() : EXIT_FAILURE);
}

}  // namespace

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0)
    throw std::system_error(errno, std::generic_category(), "cannot open a pipe");
  reader = Descriptor(ends[0]);
  writer = Descriptor(ends[1]);
}

Child::Child(const std::function<int()>& work, Group group) : group_(group) {
  // If SIGCHLD is ignored, as a launcher may leave it, exit statuses are thrown away.
  std::signal(SIGCHLD, SIG_DFL);
  const pid_t parent = ::getpid();
  pid_ = ::fork();
  if (pid_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (group == Group::own) ::setpgid(pid_, pid_);  // On both sides, as either may run first.
  if (pid_ == 0) be_child(parent, work);
}

Child::Child(std::vector<std::string> command, const Descriptor* output) {
  std::vector<char*> words(command.size() + 1);
  for (std::size_t at = 0; at < command.size(); ++at) words[at] = command[at].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (output) posix_spawn_file_actions_adddup2(&actions, output->number(), stream);
  }
  const int error = posix_spawn(&pid_, words[0], &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category(), command[0]);
}

int Child::wait() {
  int status = 0;
  while (::waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
  }
  pid_ = 0;
  return status;
}

int Child::end() {
  // Until the child is reaped, no other process can take its number or its group's.
  ::kill(group_ == Group::own ? -pid_ : pid_, SIGKILL);
  return wait();
}

std::string describe_ending(int status) {
  if (!WIFSIGNALED(status)) return fmt::format("exit code {}", WEXITSTATUS(status));
  return fmt::format("signal {} ({})", WTERMSIG(status), ::strsignal(WTERMSIG(status)));
}

}  // namespace fvrptw
