// Threads that run jobs. Callers collect jobs in an order of their own, so timing decides only
// which thread runs a job, and never a result.
#pragma once

#include <atomic>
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
  /// With `take_jobs`, runs other jobs while it waits.
  void collect(const Ticket& job, bool take_jobs = false);

  /// Makes sure that the job isn't running and never will.
  void abandon(const Ticket& job);

  /// No two calls at once have the same hand, which is below threads(). The caller's is 0.
  using Step = std::function<void(int item, int hand)>;
  /// Runs the items from 0 to `count` - 1, with the help of threads that are free or waiting. The
  /// caller starts at the front and they at the back, so an item tends to stay in one cache.
  void share(int count, const Step& step);

  /// For a job that is in no hurry: helps with shared items for as long as they keep coming.
  void help();

 private:
  struct Loop {
    const Step& step;
    std::atomic<int> left;
    std::atomic<int> back;
    int hands = 1;
    int helpers = 0;
    std::exception_ptr error;
  };
  using Lock = std::unique_lock<std::mutex>;

  void serve();
  void run(const Ticket& job, Lock& lock);
  void work_on(Loop& loop, int hand);
  bool help_one_loop(Lock& lock);
  /// Whether anything changes within a moment. Loops come too fast to sleep between them.
  bool spin(Lock& lock);
  /// It must not throw, as others may be using what its caller owns.
  template <class Test>
  void help_until(Lock& lock, Test is_over);
  void announce();

  int count_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<unsigned> changes_ = 0;
  std::deque<Ticket> waiting_;
  std::vector<Loop*> loops_;
  bool closing_ = false;
  std::vector<std::jthread> threads_;
};

}  // namespace fvrptw::fast
