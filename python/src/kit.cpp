// What fvrptw.testing needs of the kit: cases, judgements and shrinking.
#include "fuzz/case.hpp"
#include "fuzz/judge.hpp"
#include "fuzz/shrink.hpp"
#include "oracle/routes.hpp"
#include "python/src/values.hpp"

namespace fvrptw::python {
namespace {

template <class Value>
Value named(const std::map<std::string, Value>& by_name, const std::string& name,
            const char* what) {
  if (const auto found = by_name.find(name); found != by_name.end()) return found->second;
  std::string message = std::string(what) + " '" + name + "' is none of:";
  for (const auto& [known, value] : by_name) message += ' ' + known;
  throw InputError(message);
}

fuzz::Recipe read_recipe(const nb::dict& given, bool priced) {
  const auto traps = nb::cast<std::optional<int>>(given["traps"]);
  fuzz::Recipe recipe{
      .features =
          named(fuzz::features_by_name(), nb::cast<std::string>(given["features"]), "features:"),
      .customers = nb::cast<std::optional<int>>(given["customers"]),
      .max_customers = nb::cast<int>(given["max_customers"]),
      .traps = traps.value_or(priced ? fuzz::kTrapsForPricers : fuzz::kTrapsForSolvers)};
  if (given["kinds"].is_none()) return recipe;
  recipe.kinds.emplace();
  for (const std::string& name : nb::cast<std::vector<std::string>>(given["kinds"]))
    recipe.kinds->insert(named(fuzz::kinds_by_name(), name, "kinds:"));
  return recipe;
}

nb::tuple to_tuple(const fuzz::Case& asked) {
  return nb::make_tuple(SharedInstance(asked.instance), asked.prices);
}

/// The fault, its detail and the answer beside the best; or None.
nb::object first_finding(const fuzz::Journal& journal, const fuzz::Case& asked) {
  if (journal.findings().empty()) return nb::none();
  const fuzz::Finding& finding = journal.findings().front();
  return nb::make_tuple(
      to_text(to_string(finding.fault)), to_text(finding.detail),
      fuzz::side_by_side("Its answer", finding.answer, "The best", fuzz::best_answer(asked)));
}

/// With a heuristic's gap in millionths, if it has one.
nb::tuple judge_plan(const SharedInstance& instance, const std::optional<Plan>& plan,
                     bool heuristic) {
  const fuzz::Truth truth(*instance);
  fuzz::Journal journal;
  if (heuristic) {
    fuzz::judge_heuristic(truth, plan, journal);
  } else {
    fuzz::judge_answer(truth, plan, true, journal);
  }
  const bool has_gap = journal.tally().contains(fuzz::kGaps);
  return nb::make_tuple(
      first_finding(journal, {*instance}),
      has_gap ? std::optional(fuzz::count_of(journal.tally(), fuzz::kSumOfGaps)) : std::nullopt,
      journal.tally().contains(fuzz::kWorsePlansAllowed));
}

nb::object judge_route(const SharedInstance& instance, const SitePrices& prices,
                       const std::optional<std::vector<int>>& route) {
  fuzz::Journal journal;
  fuzz::judge_route(*instance, prices, route, journal);
  return first_finding(journal, {*instance, prices});
}

nb::tuple shrink(const SharedInstance& instance, const SitePrices& prices,
                 const nb::callable& fails) {
  if (!prices.empty() && prices.size() != instance->sites.size())
    throw InputError("each site needs one price");
  return to_tuple(fuzz::shrink(fuzz::Case{*instance, prices}, [&](const fuzz::Case& candidate) {
    return nb::cast<bool>(fails(*to_tuple(candidate)));
  }));
}

std::vector<std::vector<int>> all_routes(const SharedInstance& instance) {
  if (const auto extensions = instance->extensions(); !extensions.empty())
    throw InputError("dominance is not tested with " + extensions.front());
  std::vector<std::vector<int>> routes;
  oracle::for_each_route(
      *instance, instance->vehicle_types().front(),
      [&](const std::vector<int>& customers, Cost) { routes.push_back(customers); });
  return routes;
}

}  // namespace

void bind_kit(nb::module_& module) {
  module.def("make_case", [](std::uint64_t seed, const nb::dict& recipe, bool priced) {
    return to_tuple(
        (priced ? fuzz::pricer_case : fuzz::solver_case)(seed, read_recipe(recipe, priced)));
  });
  module.def("generate", [](std::uint64_t seed, const nb::dict& recipe) {
    return SharedInstance(fuzz::generate(seed, read_recipe(recipe, false)));
  });
  module.def("judge_plan", judge_plan, nb::arg(), nb::arg().none(), nb::arg());
  module.def("judge_route", judge_route, nb::arg(), nb::arg(), nb::arg().none());
  module.def("shrink", shrink);
  module.def("all_routes", all_routes);
}

}  // namespace fvrptw::python
