// Long work on a thread of its own, which never touches the interpreter. Python polls it, so
// signals, callbacks, exceptions and the interpreter's exit all stay on the caller's side.
#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "python/src/values.hpp"

namespace fvrptw::python {

class Job {
 public:
  /// Makes a Python value of something that the work found. It holds none itself.
  using Delivery = std::function<nb::object()>;

  class State {
   public:
    [[nodiscard]] bool cancelled() const { return cancelled_; }
    void send(Delivery news) {
      const std::scoped_lock lock(mutex_);
      news_.push_back(std::move(news));
    }

   private:
    friend class Job;
    std::atomic<bool> cancelled_ = false;
    std::atomic<bool> done_ = false;
    std::mutex mutex_;
    std::vector<Delivery> news_;
    Delivery outcome_;
    std::exception_ptr error_;
  };

  explicit Job(std::function<Delivery(State&)> work) {
    std::thread([state = state_, work = std::move(work)] {
      try {
        state->outcome_ = work(*state);
      } catch (...) {
        state->error_ = std::current_exception();
      }
      state->done_ = true;
    }).detach();
  }

  void cancel() { state_->cancelled_ = true; }
  [[nodiscard]] bool done() const { return state_->done_; }

  nb::list news() {
    std::vector<Delivery> taken;
    {
      const std::scoped_lock lock(state_->mutex_);
      taken.swap(state_->news_);
    }
    nb::list list;
    for (const Delivery& one : taken) list.append(one());
    return list;
  }

  [[nodiscard]] nb::object outcome() const {
    if (!done()) throw std::logic_error("the job is still running");
    if (state_->error_) std::rethrow_exception(state_->error_);
    return state_->outcome_();
  }

 private:
  std::shared_ptr<State> state_ = std::make_shared<State>();
};

}  // namespace fvrptw::python
