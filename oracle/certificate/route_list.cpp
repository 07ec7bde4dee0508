#include "oracle/certificate/route_list.hpp"

#include <tuple>

namespace fvrptw::oracle {
namespace {

struct ExactPath {
  Word hash = 0;  ///< Of its customers. It only brings equal sets together.
  int site = 0;
  Cost cost;
  Resources resources;
  std::size_t row = 0;
};

/// Elementary paths with the same number of customers.
struct Level {
  std::vector<ExactPath> paths;
  std::vector<Word> rows;
  [[nodiscard]] std::size_t bytes() const { return bytes_of(paths, rows); }
};

Word scrambled(int site) {
  Word bits = static_cast<Word>(site) * 0x9E3779B97F4A7C15;
  for (int round = 0; round < 2; ++round) bits = (bits ^ bits >> 31) * 0xD6E8FEB86659FD93;
  return bits;
}

/// Sorts the paths by set, last site and cost. Of two with the same set and last site, drops the
/// second if the first is no later and has no less room: their loads are the same.
void drop_dominated(Level& level, std::size_t set_words) {
  std::vector<ExactPath>& paths = level.paths;
  std::ranges::sort(paths, {}, [](const ExactPath& path) {
    return std::tie(path.hash, path.site, path.cost, path.resources.time);
  });
  auto kept = paths.begin();
  auto rivals = kept;
  for (const ExactPath& path : paths) {
    if (rivals->hash != path.hash || rivals->site != path.site) rivals = kept;
    const Word* set = &level.rows[path.row];
    const bool dominated = std::any_of(rivals, kept, [&](const ExactPath& rival) {
      return rival.resources.time <= path.resources.time &&
             rival.resources.heavy_room >= path.resources.heavy_room &&
             std::equal(set, set + set_words, &level.rows[rival.row]);
    });
    if (!dominated) *kept++ = path;
  }
  paths.erase(kept, paths.end());
}

}  // namespace

RouteList::RouteList(const Instance& instance, const ArcSet& arcs, const Labeling& labeling,
                     Effort& effort) {
  const Paths& rules = labeling.paths();
  Level level{{{.resources = rules.start(kForward)}}, std::vector<Word>(rules.row_words)};
  while (!level.paths.empty()) {
    Level next;
    std::span<const Word> listed;  // The set of the latest route.
    for (const ExactPath& path : level.paths) {
      effort.poll(labeling.bytes() + level.bytes() + next.bytes() + bytes());
      const Word* row = &level.rows[path.row];
      for (const Arc& arc : rules.arcs_from(kForward, path.site)) {
        if (!arcs[arc.from * rules.sites + arc.to] || Paths::has(row, arc.to) ||
            !labeling.may_complete(path.resources, row, arc)) {
          continue;
        }
        const Cost cost = path.cost + instance.cost(arc.from, arc.to);
        if (arc.to == 0) {
          const std::span<const Word> set(row, rules.set_words);
          if (!std::ranges::equal(set, listed)) add(listed = set, cost);
          routes_.back().cost = std::min(routes_.back().cost, cost);
        } else if (auto extended = rules.extend(kForward, path.resources, row, arc)) {
          const std::size_t next_row = next.rows.size();
          next.rows.insert(next.rows.end(), row, row + rules.row_words);
          rules.carry(&next.rows[next_row], arc, true, *extended);
          next.paths.push_back({path.hash ^ scrambled(arc.to), arc.to, cost, *extended, next_row});
        }
      }
    }
    level = std::move(next);
    drop_dominated(level, rules.set_words);
  }
}

void RouteList::add(std::span<const Word> set, Cost cost) {
  const std::size_t before = customers_.size();
  for (std::size_t word = 0; word < set.size(); ++word) {
    for (Word bits = set[word]; bits != 0; bits &= bits - 1) {
      customers_.push_back(static_cast<std::uint16_t>(64 * word + std::countr_zero(bits)));
    }
  }
  routes_.push_back({cost, customers_.size() - before});
}

}  // namespace fvrptw::oracle
