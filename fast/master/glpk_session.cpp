#include "fast/master/glpk_session.hpp"

#include <glpk.h>

#include <cstring>
#include <new>
#include <stdexcept>

namespace fvrptw::fast {
namespace {

/// GLPK's environment is freed with the thread, unless the host program made it.
struct Environment {
  Environment() {
    constexpr int kMade = 0;
    constexpr int kPresent = 1;
    const int code = glp_init_env();
    if (code != kMade && code != kPresent) throw std::bad_alloc();
    owned = code == kMade;
  }
  Environment(const Environment&) = delete;
  Environment& operator=(const Environment&) = delete;
  ~Environment() {
    if (owned) glp_free_env();
  }

  bool owned = false;
  int sessions = 0;
  bool failed = false;
  bool lacks_memory = false;
};

Environment& environment() {
  thread_local Environment own;
  return own;
}

/// GLPK prints an error's cause before it calls the error hook.
int swallow_message(void* /*info*/, const char* message) {
  if (std::strstr(message, "memory") != nullptr) environment().lacks_memory = true;
  return 1;
}

void throw_error(void* /*info*/) {
  environment().failed = true;
  if (environment().lacks_memory) throw std::bad_alloc();
  throw std::logic_error("GLPK refused a call");
}

}  // namespace

GlpkSession::GlpkSession() {
  Environment& own = environment();
  if (own.sessions++ > 0 || !own.owned) return;
  own.failed = own.lacks_memory = false;
  glp_term_hook(swallow_message, nullptr);
  glp_error_hook(throw_error, nullptr);
}

GlpkSession::~GlpkSession() {
  Environment& own = environment();
  if (--own.sessions > 0 || !own.owned) return;
  glp_term_hook(nullptr, nullptr);
  glp_error_hook(nullptr, nullptr);
}

bool GlpkSession::failed() { return environment().failed; }

}  // namespace fvrptw::fast
