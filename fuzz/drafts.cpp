#include "fuzz/drafts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "fuzz/corruption.hpp"
#include "fuzz/formal.hpp"
#include "fuzz/trials.hpp"
#include "fvrptw/certify.hpp"
#include "model/merged_fleet.hpp"
#include "oracle/routes.hpp"

namespace fvrptw::fuzz {
namespace {

constexpr double kErrorOfADual = 1e-6;

/// The line that a certificate has for a cut or a step.
std::string line_of(proof::Certificate one) {
  one.merged_types = true;
  const std::string text = proof::format_certificate(one);
  const std::size_t start = text.find("infeasible\n") + std::string_view("infeasible\n").size();
  return text.substr(start, text.rfind("end\n") - start);
}

class DraftWriter {
 public:
  DraftWriter(const Instance& instance, const proof::Certificate& proof, Choices& choices)
      : proof_(proof), choices_(choices), decimals_(instance.decimals) {}

  std::string text() {
    text_ = fmt::format("fvrptw-draft 1\ncustomers {}\n", proof_.customers);
    text_ += proof_.bound ? "bound " + decimal(*proof_.bound) + '\n' : "infeasible\n";
    if (proof_.penalty) text_ += "penalty " + decimal(*proof_.penalty) + '\n';
    for (const std::vector<int>& group : proof_.twins)
      text_ += fmt::format("twins {}\n", fmt::join(group, " "));
    for (const proof::Measure& measure : proof_.measures) text_ += line_of({.measures = {measure}});
    for (const proof::Cut& cut : proof_.cuts) write(cut);
    for (const proof::Step& step : proof_.steps) {
      if (const auto* duals = std::get_if<proof::Duals>(&step)) {
        write(*duals);
      } else if (!std::holds_alternative<proof::Neighbourhoods>(step)) {
        text_ += line_of({.steps = {step}});
      }
    }
    if (proof_.plan) write(*proof_.plan);
    return text_ + "end\n";
  }

 private:
  [[nodiscard]] std::string decimal(Cost cost) const { return to_decimal(cost.value(), decimals_); }

  void write(const proof::Cut& cut) {
    const auto* const one = std::get_if<proof::RankOneCut>(&cut);
    text_ += one == nullptr
                 ? line_of({.cuts = {cut}})
                 : fmt::format("rank1 {} | {} | {}\n", one->denominator,
                               fmt::join(one->customers, " "), fmt::join(one->numerators, " "));
  }

  void write(const proof::Duals& duals) {
    const auto inexact = [&](std::int64_t dual) {
      const double error = kErrorOfADual * static_cast<double>(choices_.between(-4, 4)) / 4;
      const double unit = static_cast<double>(duals.scale) * std::pow(10.0, decimals_);
      text_ += fmt::format(" {}", static_cast<double>(dual) / unit + error);
    };
    text_ += "duals";
    inexact(duals.fleet);
    text_ += " |";
    std::ranges::for_each(duals.customers, inexact);
    text_ += " |";
    for (const auto& [cut, dual] : duals.cuts) {
      text_ += fmt::format(" {}", cut);
      inexact(std::holds_alternative<proof::RankOneCut>(proof_.cuts[cut]) ? -dual : dual);
    }
    text_ += " |";
    std::ranges::for_each(duals.types, inexact);
    text_ += '\n';
  }

  void write(const Plan& plan) {
    text_ += "plan\n";
    for (const Route& route : plan.routes) {
      text_ += fmt::format("route {}\n", fmt::join(route.customers, " "));
      if (route.vehicle) text_ += fmt::format("vehicle {}\n", *route.vehicle);
    }
  }

  const proof::Certificate& proof_;
  Choices& choices_;
  int decimals_;
  std::string text_;
};

/// By the format's definition. Empty under the duals of a cut whose coefficient is not worked out.
std::optional<double> defined_reduced_cost(const proof::Certificate& proof,
                                           const proof::Duals& duals,
                                           const oracle::Counterexample& example, Cost cost,
                                           bool has_vehicle) {
  const auto has = [&](int customer) { return std::ranges::count(example.route, customer) > 0; };
  long double paid = has_vehicle ? duals.fleet : 0;
  if (!duals.types.empty()) paid += duals.types[example.type];
  for (const int customer : example.route) paid += duals.customers[customer - 1];
  for (const auto& [index, dual] : duals.cuts) {
    if (const auto* one = std::get_if<proof::RankOneCut>(&proof.cuts[index])) {
      std::int64_t sum = 0;
      for (std::size_t at = 0; at < one->customers.size(); ++at)
        sum += has(one->customers[at]) ? one->numerators[at] : 0;
      const std::int64_t coefficient = sum / one->denominator;
      paid -= static_cast<long double>(dual) * coefficient;
    } else if (const auto* set = std::get_if<proof::CapacityCut>(&proof.cuts[index])) {
      if (set->rooms) return std::nullopt;
      paid += std::ranges::any_of(set->customers, has) ? dual : 0;
    } else {
      const auto& edge = std::get<proof::RequiredEdge>(proof.cuts[index]);
      paid += std::ranges::all_of(edge.customers, has) ? dual : 0;
    }
  }
  return static_cast<double>(cost.value() - paid / duals.scale);
}

void judge_counterexample(const Instance& instance, const proof::Certificate& proof,
                          const oracle::Counterexample& example, Journal& journal) {
  const std::vector<VehicleType> types = instance.vehicle_types();
  const bool has_vehicle = example.type < std::ssize(types);
  std::optional<Cost> cost;
  if (has_vehicle) {
    oracle::for_each_route(instance, types[example.type], [&](const auto& route, Cost own) {
      if (route == example.route) cost = own;
    });
  } else if (const int site = example.route.at(0); instance.sites[site].prize > Cost{0}) {
    cost = instance.sites[site].prize;
  } else if (proof.penalty || !instance.is_customer(site)) {
    cost = instance.is_customer(site) ? *proof.penalty * instance.sites[site].importance : Cost{0};
  }
  if (!cost) return journal.fail(Fault::invalid_route, "infeasible, but " + example.message);
  const auto* const duals = std::get_if<proof::Duals>(&proof.steps.at(example.step - 1));
  if (duals == nullptr) return;  // A step that drops arcs.
  const auto defined = defined_reduced_cost(proof, *duals, example, *cost, has_vehicle);
  const double unit = std::pow(10.0, instance.decimals);
  const double stated = example.reduced_cost.to_double() * unit;
  const double errors = 100 * kErrorOfADual * unit + 1e-8 * std::abs(stated);
  if (stated >= 0 || std::abs(defined.value_or(stated) - stated) > errors) {
    journal.fail(Fault::wrong_price,
                 fmt::format("{}, and not {}", example.message, defined.value_or(0) / unit));
  }
}

bool is_verified(const Certified& certified) {
  return certified.verdict.outcome == oracle::Verdict::Outcome::verified;
}

template <class Step>
bool has_step(const proof::Certificate& proof) {
  return std::ranges::any_of(proof.steps,
                             [](const auto& step) { return std::holds_alternative<Step>(step); });
}

class DraftTrial {
 public:
  DraftTrial(const Truth& truth, Choices& choices, Journal& journal)
      : truth_(truth), choices_(choices), journal_(journal) {
    options_.threads = 1;
    options_.certificate = true;
    proof_ = hinted_ =
        proof::parse_certificate(solve(instance_, options_).certificate, "certificate");
    std::erase_if(proof_.steps, [](const proof::Step& step) {
      return std::holds_alternative<proof::Neighbourhoods>(step);
    });
  }

  void certify_true_proof() {
    std::string text = draft_of(proof_);
    Certified certified = certify(instance_, text);
    if (!is_verified(certified) && has_no_room_for_errors())
      certified = certify(instance_, text, "draft", {.complete = options_});
    if (!is_decided(certified, text)) return;
    judge_kernel(instance_, certified.certificate, certified.verdict, journal_);
    journal_.count(kDraftsCertified);
    journal_.count(kDraftsThatBranch, has_step<proof::Branch>(proof_) ? 1 : 0);
    journal_.count(kDraftsWithLists, has_step<proof::ListRoutes>(proof_) ? 1 : 0);
    journal_.count(kDraftsWithCuts, proof_.cuts.empty() ? 0 : 1);
    corrupt_text(text, choices_);
    try_draft_text(truth_, text, journal_);
  }

  /// As from a solver that misses the best routes: some duals are too high, and so is the claim.
  void certify_wrong_optimum() {
    if (!proof_.bound || proof_.customers == 0) return;
    proof::Certificate wrong = proof_;
    wrong.plan.reset();
    const std::int64_t excess = choices_.one_of({1, 1, 2, 30});
    *wrong.bound += Cost{excess};
    const int customer = choices_.below(wrong.customers);
    for (proof::Step& step : wrong.steps) {
      if (auto* const duals = std::get_if<proof::Duals>(&step))
        duals->customers[customer] += excess * duals->scale;
    }
    const std::string text = draft_of(wrong);
    const oracle::Verdict verdict = certify(instance_, text).verdict;
    if (verdict.outcome != oracle::Verdict::Outcome::rejected && !wrong.steps.empty())
      return journal_.fail(Fault::false_claim_verified, verdict.message, text);
    journal_.count(kFalseDraftsRejected);
    judge_example(wrong, verdict, kRoutesOfDrafts);
    judge_example(wrong, oracle::check_certificate(instance_, proof::format_certificate(wrong)),
                  kRoutesOfCertificates);
  }

  /// Some duals are lost, some spoilt, and perhaps the plan is missing.
  void complete_spoilt_proof() {
    proof::Certificate spoilt = proof_;
    if (!instance_.serve_most && choices_.percent(30)) spoilt.plan.reset();
    for (proof::Step& step : spoilt.steps) {
      auto* const duals = std::get_if<proof::Duals>(&step);
      if (duals != nullptr && spoilt.customers > 0 && choices_.percent(40))
        choices_.element(duals->customers) += choices_.between(-20, 20) * duals->scale;
      if (auto* const leaf = std::get_if<proof::Leaf>(&step); leaf && choices_.percent(50))
        leaf->state = proof::Leaf::State::open;
    }
    const std::string text = draft_of(spoilt);
    try_draft_text(truth_, text, journal_);
    const Certified certified = certify(instance_, text, "draft", {.complete = options_});
    if (!is_decided(certified, text)) return;
    if (certified.certificate.find("\ncheckpoint ") != std::string::npos)
      journal_.count(kDraftsCompleted);
  }

 private:
  /// A node may close by less than the errors take away. Then the draft is no proof, and must be
  /// refused. Lower duals leave no route negative, so only such a node rejects them.
  [[nodiscard]] bool has_no_room_for_errors() const {
    constexpr std::int64_t kPartsOfAUnit = 10'000;
    proof::Certificate lowered = hinted_;
    for (proof::Step& step : lowered.steps) {
      auto* const duals = std::get_if<proof::Duals>(&step);
      if (duals != nullptr && lowered.customers > 0)
        duals->customers.front() -= duals->scale / kPartsOfAUnit;
    }
    return oracle::check_certificate(instance_, proof::format_certificate(lowered)).outcome ==
           oracle::Verdict::Outcome::rejected;
  }

  std::string draft_of(const proof::Certificate& proof) {
    return DraftWriter(instance_, proof, choices_).text();
  }

  bool is_decided(const Certified& certified, const std::string& text) {
    judge_verdict(truth_, certified.verdict, journal_);
    const Status expected = truth_.plan ? Status::optimal : Status::infeasible;
    if (is_verified(certified) && certified.verdict.proven == expected) return true;
    journal_.fail(Fault::bad_certificate, certified.verdict.message + '\n' + text);
    return false;
  }

  void judge_example(const proof::Certificate& proof, const oracle::Verdict& verdict,
                     std::string_view counted) {
    if (!verdict.counterexample) return;
    judge_counterexample(instance_, proof, *verdict.counterexample, journal_);
    journal_.count(counted);
  }

  const Truth& truth_;
  Choices& choices_;
  Journal& journal_;
  /// A draft counts types as they are listed, and our solver once they are merged.
  const Instance instance_ = merge_equal_types(truth_.instance).value_or(truth_.instance);
  SolveOptions options_ = draw_options(choices_, Algorithm::tuned, instance_.customers());
  proof::Certificate hinted_;
  proof::Certificate proof_;  ///< Without neighbourhoods.
};

}  // namespace

void try_draft_text(const Truth& truth, std::string_view text, Journal& journal) try {
  judge_verdict(truth, certify(truth.instance, text).verdict, journal);
} catch (const InputError&) {
  journal.count(kMalformed);
}

void try_drafts(const Truth& truth, Choices& choices, Journal& journal) {
  DraftTrial trial(truth, choices, journal);
  trial.certify_true_proof();
  trial.certify_wrong_optimum();
  trial.complete_spoilt_proof();
}

}  // namespace fvrptw::fuzz
