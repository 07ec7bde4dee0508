#include "oracle/formal/elaboration.hpp"

#include "oracle/certificate/nodes.hpp"
#include "oracle/certificate/relaxation.hpp"
#include "oracle/formal/instance.hpp"
#include "oracle/formal/steps.hpp"

namespace fvrptw::oracle::formal {
namespace {

/// It stands where the first layout has the claim, which is never negative.
constexpr int kProofLayout = -3;

enum StepTag { kClosed, kSplit, kLabel, kInspect };
enum BranchTag { kOnCount, kOnArc, kOnEdge, kOnPair, kOnKind };

void put_hints(const Problem& problem, const proof::Certificate& certificate, Numbers& out) {
  Load tallest;
  for (const Graph& graph : problem.graphs) tallest = std::max(tallest, graph.type.height);
  out.put(problem.graphs[0].hold.unit);
  out.list(problem.graphs, [&](const Graph& graph) { out.put(graph.hold.height); });
  out.list(certificate.measures, [&](const proof::Measure& measure) {
    out.list(measure.worths).list(best_fillings(measure.worths, static_cast<int>(tallest.value())));
  });
  out.list(certificate.twins, [&](const std::vector<int>& group) { out.list(group); });
  out.list(problem.graphs, [&](const Graph& graph) { out.put(graph.hold.needs_search); });
  out.end_line();
}

/// The kernel takes duals, and the drops and the list that directly follow them, as one step with
/// one set of labels. Drops and a list that follow something else make a step without duals.
class Elaboration {
 public:
  Elaboration(const Problem& problem, const proof::Certificate& certificate, Cost bound,
              Effort& effort, Numbers& out)
      : problem_(problem),
        cuts_(certificate.cuts),
        effort_(effort),
        out_(out),
        nodes_(problem, certificate, bound, effort) {}

  /// Returns whether any reduced cost was capped.
  bool run() {
    nodes_.walk([this](const auto& step) {
      apply(step);
      effort_.held += 2 * (out_.text.size() - counted_);
      counted_ = out_.text.size();
    });
    if (nodes_.step == 0) out_.put(kClosed, 0).end_line();
    return capped_;
  }

 private:
  /// A step of the kernel's that is being gathered.
  struct Search {
    bool has_duals = false;
    std::vector<bool> for_slack;  ///< By type, as are these.
    std::vector<std::vector<proof::SitePair>> dropped;
  };

  void apply(const proof::Neighbourhoods& hint) { nodes_.take(hint); }

  void apply(const proof::Duals& duals) {
    nodes_.take(duals);
    if (node_.list) {
      put_duals(problem_, cuts_, duals, out_.put(kInspect, nodes_.step + 1));
      return;
    }
    begin_search(true);
    end_search_unless_it_goes_on();
  }

  void apply(const proof::DropArcs& drop) {
    if (!search_ && node_.prices && !node_.list) begin_search(false);
    nodes_.take(drop, [&] {
      // The answer is for the kernel to find. Asking completes the labels that it needs for that.
      (void)relaxation_->in_use(drop);
      std::ranges::copy(drop.arcs, std::back_inserter(search_->dropped[drop.type]));
    });
    end_search_unless_it_goes_on();
  }

  void apply(const proof::ListRoutes& step) {
    nodes_.take(step, [&](RouteList& /*list*/) {
      if (!search_) begin_search(false);
      end_search(true);
    });
  }

  void apply(const proof::Branch& branch) {
    nodes_.take(branch);
    const auto [kind, a, b] = branch;
    out_.put(kSplit, nodes_.step + 1);
    switch (kind) {
      using enum proof::Branch::Kind;
      case fleet:
        return out_.put(kOnCount, problem_.types(), a).end_line();
      case count:
        return out_.put(kOnCount, b, a).end_line();
      case arc:
        return out_.put(kOnArc, a, b == 0 ? problem_.sites : b).end_line();
      case edge:
        return out_.put(kOnEdge, a, b).end_line();
      case pair:
        return out_.put(kOnPair, a, b).end_line();
      case type:
        return out_.put(kOnKind, a, b).end_line();
    }
  }

  void apply(const proof::Leaf& leaf) {
    nodes_.take(leaf);
    out_.put(kClosed, nodes_.step + 1).end_line();
  }

  void begin_search(bool has_duals) {
    out_.put(kLabel, nodes_.step + 1, has_duals);
    if (has_duals) put_duals(problem_, cuts_, *node_.duals, out_);
    put_memories(problem_.sites, cuts_, *node_.duals, out_);
    search_ = {has_duals, nodes_.types_used_from(nodes_.step + (has_duals ? 1 : 0)),
               std::vector<std::vector<proof::SitePair>>(problem_.types())};
    relaxation_.emplace(problem_, node_.arcs, *node_.prices, node_.neighbours, node_.slack,
                        effort_);
  }

  void end_search_unless_it_goes_on() {
    const std::size_t next = nodes_.step + 1;
    if (node_.closed ||
        (!nodes_.step_as<proof::DropArcs>(next) && !nodes_.step_as<proof::ListRoutes>(next))) {
      end_search(false);
    }
  }

  void end_search(bool lists) {
    out_.put(problem_.types());
    for (int type = 0; type < problem_.types(); ++type) {
      if (type == problem_.no_vehicle()) {
        put_singles(optional_sites(), out_);
      } else if (search_->has_duals || search_->for_slack[type]) {
        const auto labeling = relaxation_->give_labels(type, search_->for_slack[type]);
        capped_ = capped_ || labeling->paths.understated;
        put_labels(*labeling, out_);
      } else {
        put_singles({}, out_);
      }
      put_arcs(problem_.sites, search_->dropped[type], out_);
    }
    out_.put(lists).end_line();
    search_.reset();
    relaxation_.reset();
  }

  std::vector<int> optional_sites() const {
    std::vector<int> sites;
    for (int site = 1; site < problem_.sites; ++site) {
      if (problem_.penalty(site)) sites.push_back(site);
    }
    return sites;
  }

  const Problem& problem_;
  const std::vector<proof::Cut>& cuts_;
  Effort& effort_;
  Numbers& out_;
  Nodes nodes_;
  const Node& node_ = nodes_.node;
  std::optional<Search> search_;
  std::optional<Relaxation> relaxation_;  ///< Of that search.
  std::size_t counted_ = 0;               ///< The bytes of the text that count as held.
  bool capped_ = false;
};

}  // namespace

Evidence elaborate(const Problem& problem, const proof::Certificate& certificate,
                   const Claim& claim, Effort& effort) {
  Numbers out;
  out.put(kProofLayout, claim.bound, claim.infeasible, claim.penalty).end_line();
  put_hints(problem, certificate, out);
  out.put(claim.plan.has_value()).end_line();
  if (claim.plan) put_plan(problem.instance, *claim.plan, out);
  const bool capped = Elaboration(problem, certificate, claim.bound, effort, out).run();
  return {std::move(out.text), capped};
}

}  // namespace fvrptw::oracle::formal
