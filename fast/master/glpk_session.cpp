#include "fast/master/glpk_session.hpp"

#include <glpk.h>

#include <cassert>
#include <cmath>
#include <cstring>
#include <mutex>
#include <new>
#include <stdexcept>
#include <utility>

#include "fvrptw/instance.hpp"

namespace fvrptw::fast {
namespace {

/// Plain data: a thread_local with a destructor allocates on first use, and aborts if it can't.
struct Environment {
  int sessions = 0;
  bool has_turn = false;
  bool owned = false;  ///< Made by a session, and not by the host program.
  bool failed = false;
  bool lacks_memory = false;
};

thread_local Environment environment;

/// Where all threads share GLPK's state, solves that the host runs side by side take turns.
std::mutex turn;

/// GLPK prints an error's cause before it calls the error hook.
int swallow_message(void* /*info*/, const char* message) {
  if (std::strstr(message, "memory") != nullptr) environment.lacks_memory = true;
  return 1;
}

void throw_error(void* /*info*/) {
  environment.failed = true;
  if (std::exchange(environment.lacks_memory, false)) throw std::bad_alloc();
  throw std::logic_error("GLPK refused a call");
}

void open_environment() {
  constexpr int kMade = 0;
  constexpr int kPresent = 1;
  std::unique_lock lock(turn, std::defer_lock);
  if (!glpk_is_thread_local()) lock.lock();
  const int code = glp_init_env();
  if (code != kMade && code != kPresent) throw std::bad_alloc();
  environment = {.has_turn = lock.owns_lock(), .owned = code == kMade};
  lock.release();
  if (!environment.owned) return;
  glp_term_hook(swallow_message, nullptr);
  glp_error_hook(throw_error, nullptr);
}

/// Once our problems are deleted, any memory in use is that of a callback of the host's.
bool host_moved_in() {
  int blocks = 0;
  glp_mem_usage(&blocks, nullptr, nullptr, nullptr);
  return blocks > 0;
}

void close_environment() {
  if (environment.owned) {
    glp_term_hook(nullptr, nullptr);
    glp_error_hook(nullptr, nullptr);
    // After an error, freeing is all that GLPK allows (its manual, 6.1.13).
    if (environment.failed || !host_moved_in()) glp_free_env();
  }
  if (environment.has_turn) turn.unlock();
  environment = {};
}

}  // namespace

GlpkSession::GlpkSession() {
  if (environment.sessions == 0) open_environment();
  ++environment.sessions;
}

GlpkSession::~GlpkSession() {
  assert(environment.sessions > 0 && "a session ends on the thread that began it");
  if (--environment.sessions == 0) close_environment();
}

bool GlpkSession::failed() { return environment.failed; }

void GlpkSession::release(glp_prob* lp) {
  if (!failed()) glp_delete_prob(lp);
}

int glpk_bound_type(double lower, double upper) {
  if (lower == upper) return GLP_FX;
  if (std::isinf(lower)) return GLP_UP;
  return std::isinf(upper) ? GLP_LO : GLP_DB;
}

bool glpk_is_thread_local() { return glp_config("TLS") != nullptr; }

int threads_safe_for_glpk(int asked, int cores) {
  if (glpk_is_thread_local()) return asked > 0 ? asked : cores;
  if (asked <= 1) return 1;
  throw InputError(
      "this GLPK was built without thread-local storage, so the number of threads must be 1");
}

}  // namespace fvrptw::fast
