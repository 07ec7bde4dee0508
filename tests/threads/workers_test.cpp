// Items that threads share. scripts/test-threads runs these under the thread sanitizer.
#include "fast/support/workers.hpp"

#include <gmock/gmock.h>

#include <atomic>
#include <latch>
#include <numeric>
#include <stdexcept>

namespace fvrptw::fast {
namespace {

TEST(SharedItems, EachRunsOnceAlsoWithinAnother) {
  Workers workers(4);
  std::vector runs(30, std::vector<int>(50));
  workers.share(30, [&](int outer, int) {
    std::vector<int> by_hand(workers.threads());  // Not atomic: no two calls at once share a hand.
    workers.share(50, [&](int inner, int hand) {
      ++runs[outer][inner];
      ++by_hand.at(hand);
    });
    EXPECT_EQ(std::reduce(by_hand.begin(), by_hand.end()), 50);
  });
  EXPECT_THAT(runs, ::testing::Each(::testing::Each(1)));
}

TEST(SharedItems, AHelpersErrorReachesTheCaller) {
  Workers workers(2);
  std::latch both(2);
  const auto step = [&](int, int hand) {
    both.arrive_and_wait();
    if (hand > 0) throw std::length_error("of the helper");
  };
  EXPECT_THROW(workers.share(2, step), std::length_error);
}

TEST(SharedItems, AJobLendsItsThread) {
  Workers workers(2);
  std::latch started(1);
  std::atomic<bool> is_over = false;
  const Workers::Ticket job = workers.submit([&] {
    started.count_down();
    while (!is_over) workers.help();
  });
  started.wait();
  std::latch both(2);
  std::vector<int> hands(2);
  workers.share(2, [&](int item, int hand) {
    both.arrive_and_wait();
    hands[item] = hand;
  });
  is_over = true;
  workers.collect(job);
  EXPECT_THAT(hands, ::testing::ElementsAre(0, 1));
}

}  // namespace
}  // namespace fvrptw::fast
