// GLPK's state on one thread. Left alone, GLPK aborts the process when memory runs out.
#pragma once

namespace fvrptw::fast {

/// While one lives, GLPK's errors on this thread are exceptions: std::bad_alloc for lack of memory.
/// If the host program used GLPK on the thread first, its own handling stays in place.
class GlpkSession {
 public:
  GlpkSession();
  GlpkSession(const GlpkSession&) = delete;
  GlpkSession& operator=(const GlpkSession&) = delete;
  ~GlpkSession();

  /// After an error GLPK's problems may be half changed, so they are left to the thread's end.
  [[nodiscard]] static bool failed();
};

}  // namespace fvrptw::fast
