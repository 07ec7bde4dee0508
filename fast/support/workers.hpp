// Threads that run jobs. Callers collect jobs in an order of their own, so timing decides only
// which thread runs a job, and never a result.
#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace fvrptw::fast {

class Workers {
 public:
  struct Job {
    std::function<void()> work;
    bool started = false;
    bool done = false;
    std::exception_ptr error;
  };
  using Ticket = std::shared_ptr<Job>;

  /// `threads` counts the caller's own.
  explicit Workers(int threads = 1);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  [[nodiscard]] int threads() const { return count_; }

  [[nodiscard]] Ticket submit(std::function<void()> work);

  /// Returns when the job is done, and rethrows its error. Runs it here if no one has started it.
  /// With `help`, runs other jobs while it waits.
  void collect(const Ticket& job, bool help = false);

  /// Makes sure that the job isn't running and never will.
  void abandon(const Ticket& job);

  /// Runs both, side by side if a thread is free.
  void both(const std::function<void()>& first, std::function<void()> second);
  /// Likewise `work(0)` to `work(count - 1)`.
  void for_each(int count, const std::function<void(int)>& work);

 private:
  void serve();
  void run(const Ticket& job, std::unique_lock<std::mutex>& lock);

  int count_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Ticket> waiting_;
  bool closing_ = false;
  std::vector<std::jthread> threads_;
};

}  // namespace fvrptw::fast
