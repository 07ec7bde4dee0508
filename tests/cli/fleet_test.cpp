// Fleets, depots, prizes and --serve-most, as a user meets them.
#include <gtest/gtest.h>

#include <stdexcept>

#include "fvrptw/io.hpp"
#include "fvrptw/solve.hpp"
#include "tests/cli/harness.hpp"
#include "vetting/vetting.hpp"

namespace fvrptw::cli_tests {
namespace {

class Fleet : public ::testing::Test, public Scratch {
 protected:
  void SetUp() override {
    write("depots.vrp", read_text(source("tests/cli/two-depots.vrp")));
    // Customers 10 apart on one road. The first has 3 items, and the others 2.
    write("road.csv", "x,y,demand\n0,0,0\n10,0,3\n20,0,2\n30,0,2\n");
  }
};

TEST_F(Fleet, ReachesAndVerifiesTheOptimumOfEveryGeneralCase) {
  const auto rows = csv_rows(source("tests/cases/general/expected.csv"));
  ASSERT_GE(rows.size(), 12);
  for (const Words& row : rows) {
    const std::string file = source("tests/cases/general/" + row[0]);
    const Outcome solved = run({"solve", file, "--json", "--verify", "--require", "optimal"});
    ASSERT_EQ(solved.exit, 0) << file << solved.err;
    EXPECT_EQ(field(solved.out, "/cost"), row[1]) << file;
    EXPECT_EQ(oracle::solve_exhaustively(read_instance(file)).value().cost,
              Cost{std::stoi(row[1])});
  }
}

TEST_F(Fleet, TheExampleNamesItsImpossibleOrder) {
  const Outcome text = shell("fvrptw solve examples/fleet.vrp");
  EXPECT_EQ(text.exit, 3);
  EXPECT_CONTAINS(text.out, "Vehicles:    no. 1-3: at most 3, capacity 6 (2 stacks of height 3)");
  EXPECT_CONTAINS(text.out, "Vehicles:    no. 4: at most 1, capacity 12 (3 stacks of height 4)");
  EXPECT_CONTAINS(text.out, "Reason:      customer 7 has 14 items");
  EXPECT_CONTAINS(text.out, "--serve-most");

  const Outcome json = shell("fvrptw solve examples/fleet.vrp --verify --json");
  EXPECT_EQ(field(json.out, "/culprits/0/customer"), "7");
  EXPECT_EQ(field(json.out, "/culprits/0/cause"), "capacity");
  EXPECT_EQ(field(json.out, "/certificate/proven"), "infeasible");
}

TEST_F(Fleet, ServeMostPlansTheRestOfTheExampleAndEveryOutputChecks) {
  const std::string example = " examples/fleet.vrp --serve-most --require optimal ";
  const Outcome solved =
      shell("fvrptw solve" + example + "--verify -o plan.sol --certificate proof");
  ASSERT_EQ(solved.exit, 0) << solved.out << solved.err;
  EXPECT_CONTAINS(solved.out, "Not served:\n  customer 7 has 14 items");
  EXPECT_CONTAINS(solved.out, "Served:      10 of 11 customers\n");
  ASSERT_EQ(shell("fvrptw solve" + example + "-o plan.json").exit, 0);

  const Instance instance = read_instance(source("examples/fleet.vrp"), {.serve_most = true});
  const Cost optimum = oracle::solve_exhaustively(instance).value().cost.value();
  for (const char* plan : {"plan.sol", "plan.json", ""}) {
    const Outcome checked = shell("fvrptw check" + example + "--json --certificate proof " + plan);
    EXPECT_EQ(checked.exit, 0) << plan << checked.out << checked.err;
    EXPECT_EQ(field(checked.out, "/cost"), to_decimal(optimum.value(), instance.decimals));
    EXPECT_EQ(field(checked.out, "/unserved"), "[7]");
  }
  EXPECT_EQ(shell("fvrptw check examples/fleet.vrp plan.sol").exit, 1);
}

TEST_F(Fleet, TheExamplesDurationLimitAndStacksBothCostSomething) {
  Instance instance = read_instance(source("examples/fleet.vrp"), {.serve_most = true});
  const auto optimum = [](const Instance& one) { return solve(one).plan.value().cost.value(); };
  Instance flat = instance;
  for (VehicleType& type : flat.fleet) type.height = Load{1};
  Instance tireless = instance;
  for (VehicleType& type : tireless.fleet) type.max_duration.reset();
  EXPECT_LT(optimum(flat), optimum(instance));
  EXPECT_LT(optimum(tireless), optimum(instance));
}

TEST_F(Fleet, AConvertedFileNeedsNoFlags) {
  for (const std::string file : {"examples/fleet.vrp", "depots.vrp"}) {
    const Outcome converted = shell(
        "fvrptw convert " + file + " --serve-most --fixed-cost 2.25 --max-duration 170 -o new.vrp");
    ASSERT_EQ(converted.exit, 0) << converted.err;
    EXPECT_CONTAINS(converted.err, "distances cut to 1 decimal\n");
    EXPECT_TRUE(
        read_instance(path("new.vrp")) ==
        read_instance(path(file), {.fixed_cost = 2.25, .max_duration = 170, .serve_most = true}));
  }
}

TEST_F(Fleet, EachRouteShowsItsOwnVehicleDepotsAndLimits) {
  const Outcome solved = shell("fvrptw solve depots.vrp --verify");
  ASSERT_EQ(solved.exit, 0) << solved.err;
  for (const char* part :
       {"4 customers (1 with a prize), 2 depots, pickup\n",
        // It leaves so late that it is back when the depot opens.
        "Route 1: vehicle 1, 2 customers, cost 60.0, load 5 of 6\n"
        "  From depot 0 at 60.0 to depot 1 at 120.0, duration 60.0 of 140.0, distance 50.0 of "
        "115.0, weight 150 of 300\n",
        // 3 + 2 * 20, with no way back.
        "Route 2: vehicle 2, 1 customer, cost 43.0, load 2 of 4\n"
        "  From depot 1 at 130.0 to an open end at 155.0, duration 25.0 of 80.0, distance 20.0 of "
        "70.0, weight 200 of 250\n",
        "is left out, which loses its prize of 7.0\n",
        "Cost:        110.0\nConsists of: 90.0 for distance + 13.0 fixed + 7.0 in lost prizes\n"}) {
    EXPECT_CONTAINS(solved.out, part);
  }
}

TEST_F(Fleet, CheckNamesEachRuleOfAVehicle) {
  // Vehicle 2 may not serve customer 2, and all else is too heavy, late, long and far for it.
  write("plan.sol", "Route #1:\nRoute #2: 4 3 2\n");
  const Outcome checked = shell("fvrptw check depots.vrp plan.sol --json");
  EXPECT_EQ(checked.exit, 1);
  for (const std::string rule : {"allowed", "weight", "window", "distance"}) {
    EXPECT_CONTAINS(field(checked.out, "/violations"), R"("rule":")" + rule + '"');
  }
  write("plan.sol", "Route #1: 2 3\nRoute #2: 4\n");
  const std::string check = "fvrptw check depots.vrp plan.sol --json --max-duration ";
  EXPECT_EQ(shell(check + "60").exit, 0);  // Leaving at 60 or later, it waits nowhere.
  EXPECT_EQ(field(shell(check + "59.9").out, "/violations/0/rule"), "duration");
}

TEST_F(Fleet, FlagsGiveAPlainFileAFixedCostAndADurationLimit) {
  const std::string solve = "fvrptw solve road.csv --capacity 4 --verify --json ";
  EXPECT_EQ(field(shell(solve + "--fixed-cost 2.5").out, "/cost"), "85.0");  // 20 + 60 + 2 * 2.5.
  EXPECT_EQ(field(shell(solve + "--max-duration 59").out, "/culprits/0/cause"), "duration");
  for (const std::string flags : {"--fixed-cost -1", "--fixed-cost nan", "--max-duration 2h"}) {
    const Outcome refused = shell(solve + flags);
    EXPECT_EQ(refused.exit, 2) << flags;
    EXPECT_CONTAINS(refused.err, split(flags, ' ')[0]);
  }
}

TEST_F(Fleet, EveryCulpritHasALineOfItsOwn) {
  const Outcome solved = shell("fvrptw solve road.csv --capacity 2 --max-duration 50");
  EXPECT_EQ(solved.exit, 3);
  EXPECT_CONTAINS(solved.out, "\nReason:      customer 1 has 3 items");
  EXPECT_CONTAINS(solved.out, "\nReason:      customer 3 takes 60");
}

TEST_F(Fleet, APlanThatServesNobodyIsAPlan) {
  const std::string flags = " road.csv --capacity 1 --serve-most --require optimal ";
  const Outcome solved = shell("fvrptw solve" + flags + "--verify -o plan.sol --certificate proof");
  EXPECT_EQ(solved.exit, 0) << solved.err;
  EXPECT_CONTAINS(solved.out, "Served:      0 of 3 customers\n");
  EXPECT_EQ(shell("fvrptw check" + flags + "plan.sol --certificate proof").exit, 0);
}

TEST_F(Fleet, LeavingOutMoreIsNotOptimalAtAnyCost) {
  // The best plan serves customers 2 and 3, for 60.
  const std::string flags = " road.csv --capacity 4 --vehicles 1 --serve-most --certificate proof ";
  ASSERT_EQ(shell("fvrptw solve" + flags).exit, 0);
  for (const char* route : {"Route #1: 1\n", "Route #1: 3\n"}) {  // They cost 20, and 60 too.
    write("plan.sol", route);
    const Outcome checked = shell("fvrptw check" + flags + "plan.sol --require optimal");
    EXPECT_EQ(checked.exit, 5);
    EXPECT_CONTAINS(checked.out, "verified, but the plan is not optimal");
    EXPECT_CONTAINS(checked.err,
                    "leaves out 2 customers without a prize, and the proven optimum 1");
    EXPECT_LACKS(checked.out, "Gap:");
  }
  write("plan.sol", "Route #1: 3 2\n");
  EXPECT_EQ(shell("fvrptw check" + flags + "plan.sol --require optimal").exit, 0);
}

TEST_F(Fleet, VettingCatchesAnOptimumThatLeavesOutTooManyOrExplainsTooFew) {
  const Instance instance =
      read_instance(path("road.csv"), {.capacity = Load{4}, .vehicles = 1, .serve_most = true});
  Result result = vetting::vet_result(instance, solve(instance, {.certificate = true}));
  const vetting::Request request{.verify = oracle::CheckLimits{},
                                 .solver = [&](auto&&...) { return result; }};
  EXPECT_EQ(vetting::solve_and_vet(instance, request).verdict->proven, Status::optimal);

  result.plan = Plan{.routes = {{.customers = {3}}}, .unserved = {1, 2}};  // At the same cost.
  EXPECT_THROW((void)vetting::vet_result(instance, result), std::logic_error);
  result.culprits = {{.customer = 1}, {.customer = 2}};
  result = vetting::vet_result(instance, result);
  EXPECT_THROW((void)vetting::solve_and_vet(instance, request), std::logic_error);
  EXPECT_THROW((void)vetting::vet_result(instance, {.status = Status::infeasible}),
               std::logic_error);
}

TEST_F(Fleet, ACampaignKeepsTheFlagsApartAndResumes) {
  write("list",
        "road.csv\nroad.csv --fixed-cost 2.5\nroad.csv --fixed-cost 3\n"
        "road.csv --max-duration 59\nroad.csv --max-duration 59 --serve-most\n");
  const std::string campaign = "fvrptw campaign run list --capacity 4 --verify --records records";
  EXPECT_CONTAINS(shell(campaign).err, "5 run, 0 already");
  EXPECT_CONTAINS(shell(campaign).err, "0 run, 5 already");
  const Words records = split(read("records"), '\n');
  EXPECT_EQ(field(records.at(0), "/format"), "3");
  EXPECT_EQ(field(records.at(1), "/vehicles"), "[1,2]");
  EXPECT_EQ(field(records.at(4), "/unserved"), "[3]");

  const Outcome optima = shell("fvrptw campaign optima records");
  for (const char* row :
       {",verified,left_out\n", ",,80.0,yes,\n", ",--fixed-cost 2.5,85.0,yes,\n",
        ",--max-duration 59,infeasible,yes,\n", ",--max-duration 59 --serve-most,60.0,yes,1\n"}) {
    EXPECT_CONTAINS(optima.out, row);
  }
}

TEST_F(Fleet, ThePapersAlgorithmsAndStudyRefuseAFleetBeforeAnyJobRuns) {
  const Outcome refused =
      shell("fvrptw campaign run . --name depots --algorithm paper-pp --records records");
  EXPECT_EQ(refused.exit, 2);
  EXPECT_CONTAINS(refused.err, "several depots");
  EXPECT_FALSE(has("records"));
  EXPECT_EQ(shell("fvrptw campaign run . --paper --fixed-cost 5 --dry-run").exit, 2);
}

}  // namespace
}  // namespace fvrptw::cli_tests
