// GLPK's state on one thread. Left alone, GLPK aborts the process when memory runs out.
#pragma once

struct glp_prob;

namespace fvrptw::fast {

/// While one lives, GLPK's errors on this thread are exceptions: std::bad_alloc for lack of memory.
/// The thread's last session frees GLPK's environment, so the next one starts afresh.
///
/// An environment that the host program made is used as it is: GLPK has no call that reads a hook,
/// so one that is replaced can't be put back.
class GlpkSession {
 public:
  GlpkSession();
  GlpkSession(const GlpkSession&) = delete;
  GlpkSession& operator=(const GlpkSession&) = delete;
  ~GlpkSession();

  /// After an error GLPK's problems may be half changed, so they are left to the last session.
  [[nodiscard]] static bool failed();
  /// Deletes a problem, unless there was an error.
  static void release(glp_prob* lp);
};

/// Either bound may be infinite, but not both.
[[nodiscard]] int glpk_bound_type(double lower, double upper);

/// Whether GLPK was built with thread-local storage. If not, all threads share its state.
[[nodiscard]] bool glpk_is_thread_local();

/// The threads to solve on, where 0 asks for all `cores` that GLPK can use. Throws InputError if
/// more are asked for than are safe.
[[nodiscard]] int threads_safe_for_glpk(int asked, int cores);

}  // namespace fvrptw::fast
