#include "oracle/certificate/effort.hpp"

#include <sched.h>

#include <algorithm>
#include <thread>

namespace fvrptw::oracle {
namespace {

int usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

bool hire(Crew& crew) {
  for (int idle = crew.idle; idle > 0;) {
    if (crew.idle.compare_exchange_weak(idle, idle - 1)) return true;
  }
  return false;
}

}  // namespace

Crew::Crew(int threads) : idle((threads > 0 ? threads : usable_cores()) - 1) {}

void Effort::look_up() const {
  if (step > crew->last_step) throw OutOfReach("an earlier step has ended the check");
  if (limits.cancelled) {
    const std::scoped_lock alone(crew->asking);
    crew->is_cancelled = crew->is_cancelled || limits.cancelled();
    if (crew->is_cancelled) throw OutOfReach("the check was interrupted", StopReason::signal);
  }
  const auto spent = (std::chrono::steady_clock::now() - start) / std::chrono::milliseconds(1);
  if (spent >= limits.milliseconds.value_or(INT64_MAX))
    throw OutOfReach("the time limit was reached", StopReason::time);
}

void Effort::in_parallel(std::size_t count, std::size_t threads,
                         const std::function<void(std::size_t, Effort&)>& task) {
  std::vector<std::exception_ptr> faults(count);
  std::atomic<std::size_t> next = 0, all_polls = 0, all_booked = 0, running = 1;
  const auto take_tasks = [&] {
    for (std::size_t at = next++; at < count; at = next++) {
      Effort own{.limits = limits, .share = share, .crew = crew, .step = step, .start = start};
      try {
        task(at, own);
      } catch (...) {
        faults[at] = std::current_exception();
        next = count;
      }
      all_polls += own.polls;
      all_booked += own.booked;
    }
    if (--running > 0) ++crew->idle;  // The last to end leaves its place to the caller.
  };
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() + 1 < std::min(count, threads) && hire(*crew)) {
      ++running;
      helpers.emplace_back(take_tasks);
    }
  } catch (const std::exception&) {
    --running;  // The system has no more threads, so the crew stays smaller by one.
  }
  take_tasks();
  helpers.clear();
  polls += all_polls;
  crew->bytes -= all_booked;
  for (const std::exception_ptr& fault : faults) {
    if (fault) std::rethrow_exception(fault);
  }
}

}  // namespace fvrptw::oracle
