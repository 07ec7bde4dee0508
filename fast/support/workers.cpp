#include "fast/support/workers.hpp"

#include <utility>

namespace fvrptw::fast {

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
  changed_.notify_all();
}

Workers::Ticket Workers::submit(std::function<void()> work) {
  auto job = std::make_shared<Job>(Job{.work = std::move(work)});
  {
    const std::scoped_lock lock(mutex_);
    waiting_.push_back(job);
  }
  changed_.notify_all();
  return job;
}

void Workers::collect(const Ticket& job, bool help) {
  std::unique_lock lock(mutex_);
  if (!job->started) run(job, lock);
  while (!job->done) {
    if (help && !waiting_.empty()) {
      run(Ticket{waiting_.front()}, lock);
    } else {
      changed_.wait(lock);
    }
  }
  if (job->error) std::rethrow_exception(job->error);
}

void Workers::abandon(const Ticket& job) {
  std::unique_lock lock(mutex_);
  std::erase(waiting_, job);
  changed_.wait(lock, [&] { return !job->started || job->done; });
}

void Workers::both(const std::function<void()>& first, std::function<void()> second) {
  const Ticket job = submit(std::move(second));
  try {
    first();
  } catch (...) {
    abandon(job);
    throw;
  }
  collect(job);
}

void Workers::for_each(int count, const std::function<void(int)>& work) {
  if (count == 1) work(0);
  if (count > 1) both([&] { work(count - 1); }, [&] { for_each(count - 1, work); });
}

void Workers::serve() {
  std::unique_lock lock(mutex_);
  for (;;) {
    changed_.wait(lock, [&] { return closing_ || !waiting_.empty(); });
    if (closing_) return;
    run(Ticket{waiting_.front()}, lock);
  }
}

void Workers::run(const Ticket& job, std::unique_lock<std::mutex>& lock) {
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
  changed_.notify_all();
}

}  // namespace fvrptw::fast
