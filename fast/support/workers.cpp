#include "fast/support/workers.hpp"

#include <algorithm>
#include <utility>

namespace fvrptw::fast {
namespace {

/// About a tenth of a millisecond.
constexpr int kYieldsBeforeSleep = 400;

}  // namespace

Workers::Workers(int threads) : count_(threads) {
  threads_.reserve(threads);
  try {
    for (int i = 1; i < threads; ++i) threads_.emplace_back([this] { serve(); });
  } catch (const std::exception&) {
    // The system refused a thread. Its jobs fall to the others, with the same results.
    return;
  }
}

Workers::~Workers() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  announce();
}

Workers::Ticket Workers::submit(std::function<void()> work) {
  auto job = std::make_shared<Job>(Job{.work = std::move(work)});
  {
    const std::scoped_lock lock(mutex_);
    waiting_.push_back(job);
  }
  announce();
  return job;
}

void Workers::collect(const Ticket& job, bool take_jobs) {
  Lock lock(mutex_);
  if (!job->started) run(job, lock);
  while (!job->done) {
    help_until(lock, [&] { return job->done || (take_jobs && !waiting_.empty()); });
    if (!job->done) run(Ticket{waiting_.front()}, lock);
  }
  if (job->error) std::rethrow_exception(job->error);
}

void Workers::abandon(const Ticket& job) {
  Lock lock(mutex_);
  std::erase(waiting_, job);
  changed_.wait(lock, [&] { return !job->started || job->done; });
}

void Workers::share(int count, const Step& step) {
  if (count_ == 1 || count == 1) {
    for (int item = 0; item < count; ++item) step(item, 0);
    return;
  }
  Loop loop{step, count, count};
  Lock lock(mutex_);
  loops_.push_back(&loop);
  lock.unlock();
  announce();
  work_on(loop, 0);
  lock.lock();
  std::erase(loops_, &loop);
  help_until(lock, [&] { return loop.helpers == 0; });
  if (loop.error) std::rethrow_exception(loop.error);
}

void Workers::help() {
  if (count_ == 1) return;
  Lock lock(mutex_);
  if (!help_one_loop(lock)) return;
  while (help_one_loop(lock) || spin(lock)) continue;
}

void Workers::serve() {
  Lock lock(mutex_);
  for (;;) {
    help_until(lock, [&] { return closing_ || !waiting_.empty(); });
    if (closing_) return;
    run(Ticket{waiting_.front()}, lock);
  }
}

void Workers::run(const Ticket& job, Lock& lock) {
  std::erase(waiting_, job);
  job->started = true;
  lock.unlock();
  try {
    job->work();
  } catch (...) {
    job->error = std::current_exception();
  }
  lock.lock();
  job->done = true;
  announce();
}

void Workers::work_on(Loop& loop, int hand) try {
  for (int front = 0; loop.left-- > 0;) loop.step(hand == 0 ? front++ : --loop.back, hand);
} catch (...) {
  loop.left = 0;
  const std::scoped_lock lock(mutex_);
  if (!loop.error) loop.error = std::current_exception();
}

bool Workers::help_one_loop(Lock& lock) {
  const auto found = std::ranges::find_if(
      loops_, [&](const Loop* loop) { return loop->left > 0 && loop->hands < count_; });
  if (found == loops_.end()) return false;
  Loop& loop = **found;
  const int hand = loop.hands++;
  ++loop.helpers;
  lock.unlock();
  work_on(loop, hand);
  lock.lock();
  --loop.helpers;
  lock.unlock();
  announce();
  lock.lock();
  return true;
}

bool Workers::spin(Lock& lock) {
  const unsigned seen = changes_;
  lock.unlock();
  for (int left = kYieldsBeforeSleep; left > 0 && changes_ == seen; --left)
    std::this_thread::yield();
  while (!lock.try_lock()) std::this_thread::yield();
  return changes_ != seen;
}

// A thread that helps here goes on to wait only for loops newer than its own, so none waits for
// ever.
template <class Test>
void Workers::help_until(Lock& lock, Test is_over) {
  for (bool is_lively = true; !is_over();) {
    if (help_one_loop(lock)) {
      is_lively = true;
    } else if (is_lively) {
      is_lively = spin(lock);
    } else {
      changed_.wait(lock);
      is_lively = true;
    }
  }
}

void Workers::announce() {
  ++changes_;
  changed_.notify_all();
}

}  // namespace fvrptw::fast
