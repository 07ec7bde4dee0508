// The late departures that the replay returns, and its check of them.
#include <gtest/gtest.h>

#include "oracle/schedule.hpp"
#include "tests/oracle/instances.hpp"

namespace fvrptw::oracle {
namespace {

/// Every drive takes 10. The first customer closes at 25, and the second opens at 60.
class LateDeparture : public ::testing::Test {
 protected:
  LateDeparture() {
    instance.travel = Matrix<Time>(3, Time{10});
    instance.sites[1].due = Time{25};
    instance.sites[2].ready = Time{60};
  }

  [[nodiscard]] Route replayed(const std::vector<int>& customers) const {
    return replay(instance, {.routes = {{.customers = customers}}}).completed.routes.at(0);
  }
  [[nodiscard]] bool holds(const Route& route) const {
    return timetable_holds(instance, instance.vehicle_types().at(0), route);
  }

  Instance instance = test::uniform_instance({{1, 0}, {1, 0}}, 2, 1);
};

TEST_F(LateDeparture, WaitingMovesToTheDepotAsFarAsTheWindowsAllow) {
  const Route route = replayed({1, 2});
  EXPECT_EQ(route.start_times, (std::vector{Time{10}, Time{60}}));
  const auto& visits = route.timetable.visits;
  ASSERT_EQ(visits.size(), 4);
  EXPECT_EQ(visits[0].start, Time{25 - 10});
  EXPECT_EQ(visits[1].start, Time{25});
  EXPECT_EQ(visits[2].arrival, Time{25 + 10});
  EXPECT_EQ(visits[2].start, Time{60});
  EXPECT_EQ(route.timetable.end, Time{60 + 10});
}

TEST_F(LateDeparture, ARejectedRouteHasATimetableOfTheCustomersThatExist) {
  const Timetable timetable = replayed({7, 2}).timetable;
  ASSERT_EQ(timetable.visits.size(), 3);
  EXPECT_EQ(timetable.visits[0].start, Time{60 - 10});
  EXPECT_EQ(timetable.visits[1].site, 2);
}

TEST_F(LateDeparture, ATimetableThatBreaksARuleDoesNotHold) {
  const Route route = replayed({1, 2});
  const auto leaving_at = [&](int departure) {
    Route moved = route;
    auto& visits = moved.timetable.visits;
    visits[0].start = Time{departure};
    visits[1].arrival = visits[1].start = Time{departure + 10};
    visits[2].arrival = Time{departure + 20};
    return moved;
  };
  EXPECT_TRUE(holds(leaving_at(0)));
  EXPECT_TRUE(holds(leaving_at(15)));
  EXPECT_FALSE(holds(leaving_at(16)));
  EXPECT_FALSE(holds(leaving_at(-1)));

  Route wrong = route;
  wrong.timetable.visits[2].arrival -= Time{1};
  EXPECT_FALSE(holds(wrong));
  wrong = route;
  wrong.timetable.end -= Time{1};
  EXPECT_FALSE(holds(wrong));

  VehicleType type = instance.vehicle_types().at(0);
  type.max_duration = Time{70 - 15};
  EXPECT_TRUE(timetable_holds(instance, type, leaving_at(15)));
  EXPECT_FALSE(timetable_holds(instance, type, leaving_at(14)));
}

}  // namespace
}  // namespace fvrptw::oracle
