// The functions of fvrptw/report.hpp, on a result that the caller has made up.
#include <gtest/gtest.h>

#include "fvrptw/io.hpp"
#include "fvrptw/report.hpp"
#include "tests/cli/harness.hpp"

namespace fvrptw::cli_tests {
namespace {

/// The shop is 5 away and opens at 50, so the vehicle leaves at 45. It serves for 2.
class PublicReport : public ::testing::Test, public Scratch {
 protected:
  const std::string sheet =
      "name,x,y,demand,ready,due,service\nYard,0,0,0,0,100,0\n=Shop</script>,3,4,1,50,60,2\n";
  Instance instance =
      parse_instance(sheet, "day", {.capacity = Load{2}, .rounding = Rounding::nearest});
  Result result{.status = Status::optimal,
                .plan = Plan{.routes = {{.customers = {1}}}},
                .lower_bound = Cost{10}};
};

TEST_F(PublicReport, TheTextHasTheReplayedCostAndTheVerdict) {
  const std::string text = format_text(result, instance);
  EXPECT_CONTAINS(text, "Route 1: 1 customer, cost 10, load 1 of 2");
  EXPECT_CONTAINS(text, "Certificate: none checked");
  const oracle::Verdict verdict{.outcome = oracle::Verdict::Outcome::verified, .message = "so"};
  EXPECT_CONTAINS(format_text(result, instance, verdict), "Certificate: verified: so");
}

TEST_F(PublicReport, ThePageHasTheLateDepartureAndNoNameEndsItsScript) {
  const std::string page = format_report(result, instance);
  EXPECT_CONTAINS(page, R"({"site": 0, "arrival": "45", "start": "45")");
  EXPECT_CONTAINS(page, "=Shop\\u003c/script>");
  EXPECT_LACKS(page, "Shop</script>");
}

TEST_F(PublicReport, TheCsvHasARowForTheStopAndNoFormula) {
  const Words lines = split(format_csv(result, instance), '\n');
  EXPECT_CONTAINS(lines.at(0), "name,arrive,start,leave,ready,due,route_start,route_end");
  EXPECT_CONTAINS(lines.at(1), ",'=Shop</script>,50,50,52,50,60,45,57,");
}

TEST_F(PublicReport, TheGeoJsonHasTheRouteAndNeedsDegrees) {
  EXPECT_THROW((void)format_geojson(result, instance), InputError);
  instance.units.degrees = true;
  const std::string map = format_geojson(result, instance);
  EXPECT_EQ(field(map, "/features/0/geometry/coordinates"), "[[0.0,0.0],[3.0,4.0],[0.0,0.0]]");
  EXPECT_EQ(field(map, "/features/0/properties/departure"), "45");
  for (const Point off_the_earth : {Point{181, 4}, Point{3, -91}}) {
    instance.sites[1].position = off_the_earth;
    EXPECT_THROW((void)format_geojson(result, instance), InputError);
  }
  for (Site& site : instance.sites) site.position.reset();
  EXPECT_THROW((void)format_geojson(result, instance), InputError);
}

TEST_F(PublicReport, TheGeoJsonCutsALegWhereItCrossesTheAntimeridian) {
  instance.units.degrees = true;
  const auto line = [&](Point depot, Point shop) {
    instance.sites[0].position = depot;
    instance.sites[1].position = shop;
    return field(format_geojson(result, instance), "/features/0/geometry/coordinates");
  };
  // A quarter of the way from 179 east to 177 west.
  EXPECT_EQ(line({179, 0}, {-177, 8}),
            "[[[179.0,0.0],[180.0,2.0]],[[-180.0,2.0],[-177.0,8.0],[-180.0,2.0]],"
            "[[180.0,2.0],[179.0,0.0]]]");
  // These only touch it.
  EXPECT_EQ(line({179, 0}, {-180, 8}), "[[179.0,0.0],[180.0,8.0],[179.0,0.0]]");
  EXPECT_EQ(line({180, 0}, {-179, 8}), "[[-180.0,0.0],[-179.0,8.0],[-180.0,0.0]]");
  EXPECT_EQ(line({180, 0}, {-180, 8}), "[[180.0,0.0],[180.0,8.0],[180.0,0.0]]");
}

TEST_F(PublicReport, ATimetableOfTheCallersIsNotShown) {
  const std::string honest = format_csv(result, instance);
  result.plan->routes[0].timetable = {{{0, Time{1}, Time{1}}, {1, Time{2}, Time{2}}}, Time{3}};
  EXPECT_EQ(format_csv(result, instance), honest);
}

TEST_F(PublicReport, EachFormRefusesAPlanThatBreaksARule) {
  instance.sites[1].ready = instance.sites[1].due = Time{4};
  instance.units.degrees = true;
  EXPECT_THROW((void)format_text(result, instance), InputError);
  EXPECT_THROW((void)format_report(result, instance), InputError);
  EXPECT_THROW((void)format_csv(result, instance), InputError);
  EXPECT_THROW((void)format_geojson(result, instance), InputError);
}

TEST_F(PublicReport, TheProgramsJsonHasTheTimetableBesideTheEarliestStarts) {
  write("day.csv", sheet + "Mill,6,8,1,80,90,0\n");
  const std::string json = shell("fvrptw solve day.csv --capacity 2 --rounding nearest --json").out;
  EXPECT_EQ(field(json, "/routes/0/start_times"), "[50,80]");
  EXPECT_EQ(field(json, "/routes/0/timetable"),
            R"({"arrivals":[60,67],"departure":55,"end":90,"starts":[60,80]})");
}

}  // namespace
}  // namespace fvrptw::cli_tests
