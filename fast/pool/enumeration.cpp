#include "fast/pool/enumeration.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <ranges>
#include <vector>

#include "fast/support/random.hpp"

namespace fvrptw::fast {
namespace {

constexpr int kPathsBetweenPolls = 64;
constexpr int kSampledPaths = 200;
/// Each part looks at every path, so more would gain little.
constexpr int kMostParts = 4;

/// An elementary path from the depot. Its set of customers and its cut states, with full memory,
/// are a row of words beside it.
struct ElementaryLabel {
  Cost cost;
  ReducedCost reduced_cost = 0;
  Time time;
  Cargo cargo;
  std::uint64_t set_hash = 0;
  int site = kDepot;
  int parent = -1;  ///< Among the links.
  int next = -1;    ///< In its hash chain.
  bool dominated = false;
  mutable Fit fit{};  ///< Of a whole route, by the quickest test, once that was needed.
};

/// What is kept of a path once it has been extended.
struct Link {
  int site;
  int parent;
};

/// The paths of one length. Only such paths can dominate each other, as they need the same set.
class PathLevel {
 public:
  using Path = ElementaryLabel;

  /// With limits, each path has a usage.
  PathLevel(int set_words, int words, const Limits* limits = nullptr)
      : limits_(limits), set_words_(set_words), words_(words), chains_(64, -1) {}

  [[nodiscard]] int size() const { return static_cast<int>(paths_.size()); }
  [[nodiscard]] const Path& path(int index) const { return paths_[index]; }
  [[nodiscard]] const Word* row(int index) const {
    return rows_.data() + static_cast<std::size_t>(index) * words_;
  }

  [[nodiscard]] UsageView usage(int index) const { return usages_[index]; }

  /// By true cost: swapping a plan's route for a cheaper one with the same set keeps it a plan.
  template <class NoHarder>
  void add(const Path& path, const Word* words, const Usage& usage, NoHarder is_no_harder) {
    const auto has_used_less = [&](const Path& a, const Path& b) {
      const auto of = [&](const Path& one) -> UsageView {
        return &one == &path ? UsageView(usage) : usages_[static_cast<int>(&one - paths_.data())];
      };
      return of(a).dominates(of(b)) &&
             (!limits_->has_wage() || a.cost + limits_->handicap(of(a), of(b)) <= b.cost);
    };
    const auto dominates = [&](const Path& a, const Path& b) {
      return a.cost <= b.cost && a.time <= b.time && (limits_ == nullptr || has_used_less(a, b)) &&
             Loading::dominates_with_same_items(a.cargo, b.cargo) && is_no_harder(a, b);
    };
    int freed = -1;
    for (int i = chain(path); i >= 0; i = paths_[i].next) {
      Path& other = paths_[i];
      if (other.set_hash != path.set_hash || other.site != path.site) continue;
      if (!std::equal(words, words + set_words_, row(i))) continue;
      if (!other.dominated && dominates(other, path)) return;
      other.dominated = other.dominated || dominates(path, other);
      if (other.dominated) freed = i;
    }
    if (freed >= 0) {
      const int next = paths_[freed].next;
      paths_[freed] = path;
      paths_[freed].next = next;
      if (limits_ != nullptr) usages_.replace(freed, usage);
      return;
    }
    paths_.push_back(path);
    if (limits_ != nullptr) usages_.push_back(usage);
    rows_.insert(rows_.end(), words, words + words_);
    if (paths_.size() <= chains_.size()) {
      link(size() - 1);
      return;
    }
    chains_.assign(chains_.size() * 4, -1);
    for (int i = 0; i < size(); ++i) link(i);
  }

 private:
  int& chain(const Path& path) {
    return chains_[scramble(path.set_hash + path.site) & (chains_.size() - 1)];
  }
  void link(int index) { paths_[index].next = std::exchange(chain(paths_[index]), index); }

  const Limits* limits_;
  int set_words_;
  int words_;
  std::vector<Path> paths_;
  Usages usages_;
  std::vector<Word> rows_;
  std::vector<int> chains_;
};

/// Extends paths over the arcs into some of the sites. Only paths at one site dominate each other,
/// so threads can each have such a part.
class alignas(kCacheLine) Extender {
  using Path = ElementaryLabel;
  using Paths = PathLevel;

 public:
  /// Its sites leave the remainder `part` when divided by `parts`.
  Extender(const Pricer& pricer, std::span<const Edge> required, ReducedCost threshold,
           const std::vector<Link>& links, int part = 0, int parts = 1)
      : network_(pricer.labeling(kForward).network()),
        problem_(network_.problem),
        backward_(pricer.labeling(kBackward)),
        threshold_(threshold),
        links_(links),
        arcs_(problem_.sites),
        partners_(problem_.sites) {
    for (const Network::Arc& arc : network_.arcs) {
      if (arc.head % parts == part && pricer.useful_arcs()(arc.tail, arc.head))
        arcs_[arc.tail].push_back(&arc);
    }
    for (const auto& [first, second] : required) {
      partners_[first].push_back(second);
      partners_[second].push_back(first);
    }
    if (part > 0) return;
    const Path start{.time = problem_.windows[kDepot].ready, .cargo = problem_.loading.empty()};
    longer_.add(start, row_.data(), limits_.unused(),
                [](const Path&, const Path&) { return true; });
  }

  [[nodiscard]] const Counters& counters() const { return counters_; }
  [[nodiscard]] int size() const { return longer_.size(); }
  /// The paths built since the last call; at first the one that has not left the depot.
  [[nodiscard]] Paths take_level() { return std::exchange(longer_, empty_level()); }
  /// Likewise the routes.
  void take_routes(RouteTable* table) {
    for (int index = 0; table != nullptr && index < routes_.size(); ++index)
      record(routes_.path(index), *table);
    routes_ = {set_words_, set_words_};
  }

  // The network may ignore rules, so the legs are the problem's.
  void extend(const Paths& level, int index, int link) {
    const Path& path = level.path(index);
    const Word* const row = level.row(index);
    const Tail tail{path, row, has_limits_ ? level.usage(index) : UsageView(limits_.unused()),
                    link};
    network_.cuts.join_probe(row + set_words_, probe_.data() + network_.neighbourhoods->words());
    counters_.extensions += 4 + std::ssize(arcs_[path.site]) / 4;
    const bool has_choices = problem_.timing.has_choices();
    for (const Network::Arc* const next : arcs_[path.site]) {
      const Network::Arc& arc = *next;
      const Passage passage =
          (network_.rules & kWindows) != 0
              ? arc.passage
              : Passage(problem_.transit(arc.tail, arc.head), problem_.windows[arc.head]);
      if (!has_choices && !passage.admits(path.time)) break;
      // A path that has visited a partner came from it.
      const auto is_linked = [&](int site) { return site == arc.head || test_bit(row, site); };
      if (test_bit(row, arc.head) || !std::ranges::all_of(partners_[path.site], is_linked))
        continue;
      if (!has_choices) {
        step(tail, arc, passage, nullptr);
      } else if (arc.is_first) {
        problem_.timing.for_each_leg(
            problem_.hop(kForward, arc.tail, arc.head), kAllRules, limits_.of_breaks(tail.usage),
            [&](const Leg& leg) {
              if (leg.passage.admits(path.time) &&
                  (arc.head == kDepot ||
                   !limits_.has_needless_break(tail.usage, leg.drive, leg.window,
                                               leg.passage.start_after(path.time))))
                step(tail, arc, leg.passage, &leg);
            });
      }
    }
  }

 private:
  /// The path that is being extended.
  struct Tail {
    const Path& path;
    const Word* row;
    UsageView usage;
    int link;
  };

  [[nodiscard]] Paths empty_level() const {
    return {set_words_, words_, has_limits_ ? &limits_ : nullptr};
  }

  /// `leg` is null for the plain one.
  void step(const Tail& tail, const Network::Arc& arc, const Passage& passage, const Hop* leg) {
    const Path& path = tail.path;
    const auto hop = [&] {
      return leg != nullptr ? *leg : problem_.hop(kForward, arc.tail, arc.head);
    };
    if (!can_finish(tail, arc, passage, hop)) return;
    Cost cost = path.cost + problem_.cost(arc.tail, arc.head);
    if (arc.head == kDepot) {
      if (has_wage_)
        cost += limits_.surcharge_of_join(spent_.usage, spent_.wages, limits_.unused());
      routes_.add({.cost = cost, .set_hash = path.set_hash, .parent = tail.link}, tail.row, usage_,
                  [this](const Path& a, const Path& b) { return serves_as_well(a, b); });
      return;
    }
    const Cargo cargo = problem_.loading.extend(path.cargo, arc.head);
    if (!cargo.fits()) return;
    Cost surcharge;
    if (has_limits_) {
      usage_ = limits_.after(spent_.usage, hop().service());
      if (!limits_.allow(usage_)) return;
      if (has_wage_)
        surcharge = limits_.surcharge(tail.usage, problem_.transit(arc.tail, arc.head), usage_);
    }
    std::copy_n(tail.row, words_, row_.data());
    set_bit(row_.data(), arc.head);
    const ReducedCost charged = network_.cuts.visit(arc.head, row_.data() + set_words_) +
                                network_.scale * surcharge.value();
    longer_.add({.cost = cost + surcharge,
                 .reduced_cost = path.reduced_cost + arc.cost + charged,
                 .time = passage.start_after(path.time),
                 .cargo = cargo,
                 .set_hash = path.set_hash ^ scramble(arc.head),
                 .site = arc.head,
                 .parent = tail.link},
                row_.data(), usage_,
                [this](const Path& a, const Path& b) { return is_no_harder(a, b); });
    counters_.extensions += 3;
  }

  bool is_no_harder(const Path& a, const Path& b) {
    return !problem_.packing ||
           problem_.loading.is_no_harder(trace(a, visits_), trace(b, other_visits_), places_);
  }
  bool serves_as_well(const Path& route, const Path& other) {
    if (is_no_harder(route, other)) return true;
    if (route.fit == Fit{}) route.fit = problem_.fit(trace(route, visits_), 0);
    return route.fit == Fit::yes;
  }

  /// Whether some backward label completes the path over the arc within the threshold. Those labels
  /// understate the reduced cost of every true ending, so no route is lost. It sets `spent_`.
  template <class GetHop>
  bool can_finish(const Tail& tail, const Network::Arc& arc, const Passage& passage, GetHop hop) {
    const Path& path = tail.path;
    const Load load = path.cargo.total() + problem_.loading.load(arc.head);
    if (load > problem_.loading.capacity()) return false;
    const Time time = (network_.rules & kWindows) != 0 ? passage.start_after(path.time) : Time{0};
    const Position position = network_.position(arc.head, time, load);
    const ReducedCost budget = threshold_ - path.reduced_cost - arc.cost;
    if (backward_.cheapest_fit(arc.head, position) > budget) return false;
    std::fill_n(probe_.data(), network_.neighbourhoods->words(), 0);
    for (const int neighbour : network_.neighbourhoods->of(arc.head)) {
      const unsigned bit = network_.neighbourhoods->bit(neighbour);
      probe_[bit / kWordBits] |= Word{test_bit(tail.row, neighbour)} << (bit % kWordBits);
    }
    ++counters_.extensions;
    if (has_limits_) {
      spent_.usage = limits_.after(tail.usage, hop().drive);
      if (!limits_.allow(spent_.usage)) return false;
      spent_.room = limits_.left_by(spent_.usage);
      limits_.allow_any_breaks(spent_.room);
      if (has_wage_) spent_.wages = limits_.paid(tail.usage, problem_.transit(arc.tail, arc.head));
    }
    return backward_.search_fits({arc.head, time, position, path.cargo, probe_.data(),
                                  network_.has_limits ? &spent_ : nullptr},
                                 budget, counters_, [](int, ReducedCost) { return true; });
  }

  const std::vector<int>& trace(const Path& path, std::vector<int>& visits) const {
    visits.assign(path.site == kDepot ? 0 : 1, path.site);
    for (Link link = links_[path.parent]; link.site != kDepot; link = links_[link.parent]) {
      visits.push_back(link.site);
    }
    std::ranges::reverse(visits);
    return visits;
  }

  void record(const Path& route, RouteTable& table) {
    if (route.dominated) return;
    trace(route, visits_);
    assert(is_elementary(visits_) && problem_.can_drive(visits_) &&
           problem_.loading.admits(visits_));
    // Beyond the threshold, only dearer legs of a route may have been kept.
    const Cost cost = has_wage_ ? problem_.route(visits_).cost : route.cost;
    assert(cost <= route.cost && cost == problem_.route(visits_).cost);
    table.add(cost, visits_, problem_.type);
  }

  const Network& network_;
  const Subproblem& problem_;
  const Limits& limits_ = problem_.limits;
  const bool has_limits_ = limits_.any();
  const bool has_wage_ = limits_.has_wage();
  const Labeling& backward_;
  ReducedCost threshold_;
  const std::vector<Link>& links_;
  Counters counters_;
  int set_words_ = words_for(problem_.sites);
  int words_ = set_words_ + network_.cuts.words();
  Paths longer_ = empty_level();
  Paths routes_{set_words_, set_words_};
  AlignedVector<Word> row_ = AlignedVector<Word>(words_);
  AlignedVector<Word> probe_ = AlignedVector<Word>(backward_.store().words());
  std::vector<std::vector<const Network::Arc*>> arcs_;  ///< By tail.
  std::vector<std::vector<int>> partners_;  ///< By site: the other ends of its required edges.
  Labeling::Spent spent_;
  Usage usage_;
  std::vector<int> visits_;
  std::vector<int> other_visits_;
  std::vector<int> places_ = std::vector<int>(problem_.sites);
};

/// Stops short at more than `most` longer paths.
void extend_all(Extender& extender, std::span<const PathLevel> levels, int link, std::int64_t most,
                const Stop& stop) {
  for (const PathLevel& level : levels) {
    for (int index = 0; index < level.size() && extender.size() <= most; ++index) {
      if (index % kPathsBetweenPolls == 0) stop.poll();
      if (!level.path(index).dominated) extender.extend(level, index, link++);
    }
  }
}

}  // namespace

bool enumerate_routes(const Pricer& pricer, std::span<const Edge> required, ReducedCost threshold,
                      RouteTable& table, std::int64_t& paths_left, const Stop& stop,
                      Counters& counters) {
  const int parts = std::min(pricer.workers().threads(), kMostParts);
  std::vector<Link> links;
  std::vector<Extender> extenders;
  extenders.reserve(parts);
  for (int part = 0; part < parts; ++part)
    extenders.emplace_back(pricer, required, threshold, links, part, parts);
  bool fits = true;
  while (fits && std::ranges::any_of(extenders, &Extender::size)) {
    const auto first_link = static_cast<int>(links.size());
    std::vector<PathLevel> levels;
    for (Extender& extender : extenders) {
      const PathLevel& level = levels.emplace_back(extender.take_level());
      for (int index = 0; index < level.size(); ++index) {
        const ElementaryLabel& path = level.path(index);
        if (!path.dominated) links.push_back({path.site, path.parent});
      }
    }
    const std::int64_t room = paths_left - std::ssize(links);
    pricer.workers().share(parts, [&](int part, int) {
      extend_all(extenders[part], levels, first_link, room / parts, stop);
    });
    fits = room >= 0 &&
           std::ranges::max(std::views::transform(extenders, &Extender::size)) <= room / parts;
    if (fits) extenders.front().take_routes(&table);
  }
  for (const Extender& extender : extenders) counters += extender.counters();
  if (fits) paths_left -= std::ssize(links);
  return fits;
}

// A sample misses most dominance between its paths, so it errs on the high side.
double estimate_paths(const Pricer& pricer, std::span<const Edge> required, ReducedCost threshold,
                      const Stop& stop, Counters& counters) {
  std::vector<Link> links;
  Extender extender(pricer, required, threshold, links);
  double paths = 0;
  for (double stands_for = 1; extender.size() > 0; extender.take_routes(nullptr)) {
    stop.poll();
    const PathLevel level = extender.take_level();
    paths += stands_for * level.size();
    const double stride = std::max(1.0, static_cast<double>(level.size()) / kSampledPaths);
    stands_for *= stride;
    for (int sample = 0; sample < std::min(level.size(), kSampledPaths); ++sample) {
      const auto index = static_cast<int>((sample + 0.5) * stride);
      links.push_back({level.path(index).site, level.path(index).parent});
      extender.extend(level, index, static_cast<int>(links.size()) - 1);
    }
  }
  counters += extender.counters();
  return paths;
}

}  // namespace fvrptw::fast
