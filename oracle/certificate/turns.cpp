#include "oracle/certificate/turns.hpp"

#include "oracle/certificate/tree.hpp"

namespace fvrptw::oracle {
namespace {

/// How a walk over the tree has ended.
struct Ending {
  std::exception_ptr fault;
  std::size_t step = SIZE_MAX, turn = 0, polls = 0;
  bool lacks_memory = false;
};

Ending walk(const Problem& problem, const proof::Certificate& certificate, Cost bound, Turns& turns,
            Effort& effort) {
  std::optional<Tree> tree;
  const auto failed = [&](bool lacks_memory) {
    // A race may leave a later fault's step here, which only lets the others walk further.
    if (effort.step < effort.crew->last_step) effort.crew->last_step = effort.step;
    return Ending{std::current_exception(), effort.step, tree ? tree->turn() : 0, effort.polls,
                  lacks_memory};
  };
  try {
    tree.emplace(problem, certificate, bound, turns, effort).verify();
    return {};
  } catch (const Rejected&) {
    return failed(false);
  } catch (const OutOfReach& limit) {
    return failed(limit.stopped_by == StopReason::memory);
  } catch (const std::bad_alloc&) {
    return failed(true);
  }
}

}  // namespace

void verify_steps(const Problem& problem, const proof::Certificate& certificate, Cost bound,
                  Effort& effort) {
  const auto duals = std::ranges::count_if(certificate.steps, [](const proof::Step& step) {
    return std::holds_alternative<proof::Duals>(step);
  });
  auto walks = static_cast<std::size_t>(std::clamp<std::int64_t>(duals, 1, effort.crew->idle + 1));
  effort.step = 0;
  effort.poll();
  // Turns that don't fit in the memory side by side may fit one by one.
  for (std::size_t first_turn = 0;; walks = 1) {
    Turns turns{effort.share, first_turn};
    std::vector<Ending> endings(walks);
    effort.in_parallel(walks, walks, [&](std::size_t at, Effort& own) {
      endings[at] = walk(problem, certificate, bound, turns, own);
      own.book(0);
    });
    effort.crew->last_step = SIZE_MAX;
    const Ending first = std::ranges::min(endings, {}, &Ending::step);
    if (!first.fault) return;
    effort.polls = first.polls;
    if (!first.lacks_memory || walks == 1) std::rethrow_exception(first.fault);
    first_turn = first.turn;
  }
}

}  // namespace fvrptw::oracle
