// The two layouts of EDGE_DURATION_SECTION.
#include "tests/model/reading.hpp"

namespace fvrptw::test {
namespace {

using testing::HasSubstr;

const std::string kBare = "0 12 13\n21 0 23\n31 32 0\n";
const std::string kNumbered = "1 0 12 13\n2 21 0 23\n3 31 32 0\n";

/// The rows start on line 9.
std::string with_durations(const std::string& rows) {
  return "DIMENSION : 3\nCAPACITY : 5\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\n"
         "EDGE_WEIGHT_SECTION\n0 1 2\n1 0 3\n2 3 0\nEDGE_DURATION_SECTION\n" +
         rows + "DEMAND_SECTION\n1 0\n2 0\n3 1\n";
}

TEST(Durations, MeanTheSameWithAndWithoutRowNumbers) {
  const Instance bare = read(with_durations(kBare));
  EXPECT_EQ(bare.travel(1, 0), Time{21});
  for (const std::string& rows : {kNumbered, with(kNumbered, "\n", " ") + "\n",
                                  std::string("3 31 32 0\n1.0 0 12 13\n2 21 0 23\n")}) {
    EXPECT_EQ(read(with_durations(rows)), bare) << rows;
  }
  const std::string depot = "DEPOT_SECTION\n2\n-1\n";
  EXPECT_EQ(read(with_durations(kNumbered) + depot), read(with_durations(kBare) + depot));
}

TEST(Durations, NumberedRowsAreFullBesideATriangleOfCosts) {
  const std::string file = with(with_durations(kNumbered), "FULL_MATRIX", "LOWER_ROW");
  EXPECT_EQ(read(with(file, "0 1 2\n1 0 3\n2 3 0", "1\n2 3")), read(with_durations(kBare)));
}

TEST(Durations, ThatFitNeitherLayoutAreRefused) {
  EXPECT_THAT(refusal(with_durations(with(kNumbered, " 23", ""))),
              HasSubstr("11 numbers, but a FULL_MATRIX of DIMENSION 3 has 9, and numbered rows "
                        "have 12"));
  EXPECT_THAT(refusal(with_durations(kNumbered + "4\n")), HasSubstr("too many"));
  EXPECT_THAT(refusal(with_durations(kBare + "41 42 43\n")), HasSubstr("0 is no new node"));
  EXPECT_THAT(refusal(with_durations(with(kNumbered, "3 31", "4 31"))), HasSubstr("4 is no new"));
  EXPECT_THAT(refusal(with_durations(with(kNumbered, "3 31", "2 31"))), HasSubstr("line 11: "));
  EXPECT_THAT(refusal(with(with_durations(kBare), "0 1 2\n1 0 3\n2 3 0\n", kNumbered)),
              HasSubstr("EDGE_WEIGHT_SECTION has too many"));
}

TEST(Durations, TakeTheSameWordsForNoRoadAsAnyMatrix) {
  for (const char* word : {"inf", "null", "NA", "NaN", "-"})
    EXPECT_FALSE(read(with_durations(with(kBare, "23", word))).has_arc(1, 2)) << word;
}

TEST(Durations, AreWrittenNumbered) {
  const Instance instance = read(with_durations(kBare));
  const std::string numbered = format_instance(instance);
  EXPECT_THAT(numbered, HasSubstr("EDGE_DURATION_SECTION\n" + kNumbered));
  EXPECT_EQ(read(numbered), instance);
}

TEST(Durations, TheNoteOnTheirLayoutIsStillRead) {
  const std::string file = with_durations(kNumbered);
  EXPECT_EQ(read("COMMENT : fvrptw-2 durations numbered\n" + file), read(file));
  EXPECT_THAT(refusal("COMMENT : fvrptw-2 durations sorted\n" + file), HasSubstr("not 'sorted'"));
}

}  // namespace
}  // namespace fvrptw::test
