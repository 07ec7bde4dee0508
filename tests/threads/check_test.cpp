// Checks on one, two and five threads. scripts/test-threads runs them under the thread sanitizer.
#include <gtest/gtest.h>

#include <set>
#include <thread>

#include "fvrptw/io.hpp"
#include "fvrptw/oracle.hpp"
#include "fvrptw/solve.hpp"
#include "model/certificate.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

using Outcome = Verdict::Outcome;

std::string in_words(const Verdict& verdict) {
  return verdict.message + "\n" + (verdict.counterexample ? verdict.counterexample->message : "");
}

/// The verdict on one thread, which two and five must give as well.
Verdict check_alike(const Instance& instance, const proof::Certificate& certificate,
                    CheckLimits limits = {}) {
  const std::string text = proof::format_certificate(certificate);
  limits.threads = 1;
  Verdict alone = check_certificate(instance, text, "proof", limits);
  for (const int threads : {2, 5}) {
    limits.threads = threads;
    const Verdict verdict = check_certificate(instance, text, "proof", limits);
    EXPECT_EQ(verdict.outcome, alone.outcome) << threads;
    EXPECT_EQ(in_words(verdict), in_words(alone)) << threads;
  }
  return alone;
}

TEST(CheckOnThreads, TheFirstFalseStepOfATreeIsRejected) {
  const Instance instance =
      read_instance(FVRPTW_SOURCE_DIR "/examples/pickup-50.vrp", {.customers = 32});
  for (const bool lists : {false, true}) {
    SolveOptions options{.threads = 1, .certificate = true, .settings = {{"cut_rounds", 0}}};
    if (!lists) options.settings["most_paths"] = 0;
    proof::Certificate tree = proof::parse_certificate(solve(instance, options).certificate, "");
    EXPECT_EQ(check_alike(instance, tree).proven, Status::optimal);
    // From the last step on, so that each fault has all the later ones behind it.
    int examples = 0;
    for (std::size_t step = tree.steps.size(); step > 0; --step) {
      auto* duals = std::get_if<proof::Duals>(&tree.steps[step - 1]);
      if (duals == nullptr || (step > 8 && examples >= 4)) continue;
      duals->fleet += 100'000 * duals->scale;
      const Verdict verdict = check_alike(instance, tree);
      EXPECT_TRUE(verdict.message.starts_with("step " + std::to_string(step) + ":"))
          << verdict.message;
      examples += verdict.counterexample ? 1 : 0;
    }
    EXPECT_GE(examples, 2);
  }
}

/// Fourteen customers fill two vehicles, and every arc costs 10. Under these duals a route of k
/// customers has a reduced cost of 7 - k, and every set of customers has labels of its own.
class HeavyStep : public ::testing::Test {
 protected:
  HeavyStep() {
    const std::vector<int> everybody{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14};
    certificate.steps = {proof::Neighbourhoods{std::vector(15, everybody)}, duals, proof::Leaf{}};
  }
  void insert(const proof::Step& step) {
    certificate.steps.insert(certificate.steps.end() - 1, step);
  }
  [[nodiscard]] std::size_t threads_that_poll(int threads) const {
    std::set<std::thread::id> seen;  // Not locked: `cancelled` is never called from two at once.
    const auto note = [&] {
      seen.insert(std::this_thread::get_id());
      std::this_thread::yield();  // On a single core, the caller might do all tasks by itself.
      return false;
    };
    const Verdict verdict = check_certificate(instance, proof::format_certificate(certificate),
                                              "proof", {.cancelled = note, .threads = threads});
    EXPECT_EQ(verdict.outcome, Outcome::verified) << verdict.message;
    return seen.size();
  }

  Instance instance = test::uniform_instance(std::vector<std::pair<int, int>>(14, {1, 0}), 7, 1);
  const proof::Duals duals{.fleet = 10 - 7, .customers = std::vector<std::int64_t>(14, 11)};
  proof::Certificate certificate{.customers = 14, .bound = Cost{14 * 11 + 2 * 3}};
};

TEST_F(HeavyStep, AloneItSpreadsOverTheThreads) {
  EXPECT_EQ(threads_that_poll(1), 1U);
  EXPECT_GT(threads_that_poll(3), 1U);
  instance.cost(1, 2) = Cost{11};  // Now each direction has its own labels.
  EXPECT_GT(threads_that_poll(3), 1U);
}

TEST_F(HeavyStep, TheFirstArcThatIsInUseIsNamed) {
  instance.cost(1, 2) = Cost{12};
  certificate.bound = *certificate.bound + Cost{1};  // A slack of 0.
  proof::DropArcs drop;
  for (int arc = 0; arc < 600; ++arc) drop.arcs.emplace_back(arc == 300 ? 5 : 1, arc > 400 ? 3 : 2);
  insert(drop);
  const Verdict verdict = check_alike(instance, certificate);
  EXPECT_EQ(verdict.message, "step 3: a route from 5 to 2 is within the slack");
  EXPECT_TRUE(verdict.counterexample);
}

TEST_F(HeavyStep, ListedRoutesAreAllPriced) {
  certificate.bound = *certificate.bound + Cost{1};
  insert(proof::ListRoutes{});
  proof::Duals raised = duals;
  raised.customers[13] += 1;
  insert(raised);
  EXPECT_EQ(check_alike(instance, certificate).message,
            "step 4: a listed route has a negative reduced cost");
}

TEST_F(HeavyStep, StepsThatFitInTheMemoryOneByOneAreVerified) {
  std::get<proof::Duals>(certificate.steps[1]).fleet = 2;  // It leaves the node open.
  for (int more = 0; more < 3; ++more) insert(certificate.steps[1]);
  insert(duals);
  std::size_t bytes = 1 << 16;
  while (check_alike(instance, certificate, {.memory_bytes = bytes}).stopped_by ==
         StopReason::memory)
    bytes *= 2;
  EXPECT_GT(bytes, 1U << 19);
  EXPECT_EQ(check_alike(instance, certificate, {.memory_bytes = bytes}).outcome, Outcome::verified);
}

TEST_F(HeavyStep, AllThreadsEndWhenItIsCancelled) {
  int asked = 0;
  const Verdict verdict =
      check_certificate(instance, proof::format_certificate(certificate), "proof",
                        {.cancelled = [&] { return ++asked == 200; }, .threads = 5});
  EXPECT_EQ(verdict.stopped_by, StopReason::signal);
  EXPECT_EQ(asked, 200);
}

}  // namespace
}  // namespace fvrptw::oracle
