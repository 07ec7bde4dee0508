// Where the instance's numbers are not quite the file's, and how that is told.
#include <cstdlib>

#include "model/files.hpp"
#include "tests/model/reading.hpp"

namespace fvrptw::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::string field_file(const std::string& name) {
  return read_file(FVRPTW_SOURCE_DIR "/tests/field/" + name, 1 << 20);
}

/// Of the triangle with sides 3.4, 4.2 and 5.4037.
std::string sides(const std::string& file, std::optional<Rounding> rounding = {}) {
  const Instance instance = read(file, {.rounding = rounding});
  const auto side = [&](int from, int to) {
    return to_decimal(instance.cost(from, to).value(), instance.decimals);
  };
  return side(0, 1) + " " + side(1, 2) + " " + side(2, 0);
}

TEST(Nearest, IsWholeInVrplibWithoutAScaleWhateverTheCoordinates) {
  const std::string file = field_file("fractional-euc2d.vrp");
  EXPECT_EQ(sides(file), "3 4 5");
  EXPECT_EQ(sides(file, Rounding::nearest), "3 4 5");
  EXPECT_EQ(sides(with(file, "EUC_2D", "EXACT_2D"), Rounding::nearest), "3 4 5");
  EXPECT_EQ(sides(with(file, "3.4", "3.5")), "4 4 5");  // A half goes up, and 5.467 down.
  const std::string timed =
      with(file, "DEPOT_SECTION", "TIME_WINDOW_SECTION\n1 0 99\n2 0 9\n3 0 9.5\nDEPOT_SECTION");
  EXPECT_EQ(sides(timed, Rounding::nearest), "3.0 4.0 5.0");

  EXPECT_EQ(sides(timed), "3.40 4.20 5.40");
  EXPECT_EQ(sides(with(file, "EUC_2D", "EUC_2D\nSCALE : 10")), "3.4 4.2 5.4");
  EXPECT_EQ(sides(file, Rounding::dimacs), "3.40 4.20 5.40");
}

TEST(Nearest, WarnsOnlyWhereItDistortsFractionalCoordinates) {
  const std::string file = field_file("fractional-euc2d.vrp");
  // The closest places are 3.4, 3.4 and 4.2 away: (0.4 + 0.4 + 0.2) / 11.
  EXPECT_THAT(warnings(file), HasSubstr("distorts those between neighbours by 9%"));
  EXPECT_THAT(warnings(with(with(file, "3.4", "0.034"), "4.2", "0.042")), HasSubstr("by 100%"));
  EXPECT_EQ(warnings(with(with(file, "3.4", "300.4"), "4.2", "400.2")), "");
  EXPECT_EQ(warnings(with(with(file, "2 3.4 0", "2 1 1"), "3.4 4.2", "2 2.0")), "");
  EXPECT_EQ(warnings(file, {.rounding = Rounding::exact}), "");
  EXPECT_THAT(read(file).lost_digits, IsEmpty());  // The file asks for this rounding.
}

TEST(LostDigits, AreKeptInTheInstanceWhicheverNumberLostThem) {
  const auto losses = [](const std::string& file) { return read(file).lost_digits; };
  EXPECT_THAT(losses(field_file("rounded-times.vrp")),
              ElementsAre(HasSubstr("costs and times are rounded to 9 decimals")));
  for (const char* row : {"4 0.0000000001 50 3", "4 0 50.0000000001 3", "4 0 50 3.0000000001"}) {
    EXPECT_THAT(losses(with(kSolomon, "4 0 50 3", row)), ElementsAre(HasSubstr("rounded to 9")));
  }
  EXPECT_THAT(losses(with(kSolomon, "2 2 3", "2 2.000000001 3")),
              ElementsAre(HasSubstr("distances are truncated to 9 decimals")));
  EXPECT_THAT(losses(with(with(kVrplib, "EUC_2D", "EXACT_2D\nSCALE : 1000000"), "99", "1e9")),
              ElementsAre(HasSubstr("distances are rounded to 4 decimals")));

  EXPECT_THAT(losses(with(kSolomon, "50 3", "50 3.000000001")), IsEmpty());
  EXPECT_THAT(losses(with(kVrplib, "EUC_2D", "FLOOR_2D")), IsEmpty());
}

TEST(LostDigits, LoseNoPlan) {
  const std::string third = "0.6666666666666666";
  const Instance instance =
      read("x,y,demand,weight,service\n0,0,0,0,0\n0,0,1," + third + "," + third + "\n",
           {.matrix = InputFile{"m", "0 " + third + "\n" + third + " 0\n"},
            .fleet = InputFile{
                "f", "capacity,max weight,max distance,max duration\n1,2,2,1.9999999999\n"}});
  EXPECT_EQ(instance.cost(0, 1), Cost{666'666'666});
  EXPECT_EQ(instance.travel(0, 1), Time{666'666'666});
  EXPECT_EQ(instance.sites[1].service, Time{666'666'666});
  EXPECT_EQ(instance.sites[1].weight, Weight{666'666'666});
  EXPECT_EQ(instance.fleet.at(0).max_duration, Time{2'000'000'000});
}

TEST(LostDigits, SurviveWritingAgainAndAgain) {
  const std::string original = field_file("rounded-times.vrp");
  const std::string written = format_instance(read(original));
  EXPECT_THAT(written, HasSubstr("COMMENT : fvrptw-4 warning the input lost digits"));
  EXPECT_EQ(read(written), read(original));
  EXPECT_EQ(warnings(written), warnings(original));
  EXPECT_EQ(format_instance(read(written)), written);

  Instance exact = read(original);
  exact.lost_digits.clear();
  EXPECT_NE(exact, read(original));
}

TEST(LostDigits, AreOnceAmongTheWarningsOfAJsonResult) {
  Result result;
  const Instance instance =
      parse_instance(field_file("rounded-times.vrp"), "tiny.txt", {}, &result.warnings);
  const std::string loss = instance.lost_digits.at(0);
  EXPECT_THAT(format_json({}, instance), HasSubstr("\"warnings\": [\"" + loss + "\"]"));
  EXPECT_THAT(format_json(result, instance),
              HasSubstr("\"warnings\": [\"tiny.txt: " + loss + "\"]"));
}

TEST(Nearest, GivesFishersPlansTheirPublishedCosts) {
  const char* data = std::getenv("FVRPTW_DATA");
  const auto folder = std::filesystem::path(data ? data : "") / "cvrp-classic";
  if (!data || !is_directory(folder)) GTEST_SKIP() << "Set FVRPTW_DATA for CVRPLIB's set F.";
  for (const auto& [name, published] :
       {std::pair<std::string, int>{"F-n45-k4", 724}, {"F-n72-k4", 237}, {"F-n135-k7", 1162}}) {
    const Instance instance = read_instance(folder / (name + ".vrp"));
    EXPECT_EQ(length_of(read_plan(folder / (name + ".sol"), instance), instance), Cost{published});
  }
}

}  // namespace
}  // namespace fvrptw::test
