#include "python/src/checkpoints.hpp"

#include <nanobind/stl/tuple.h>

#include <algorithm>

#include "fvrptw/io.hpp"
#include "model/checkpoint.hpp"
#include "python/src/job.hpp"

namespace fvrptw::python {
namespace {

using proof::Checkpoint;

/// It ends between two nodes, as amid one it would lose work: once it has taken `seconds`, and
/// `patience` times as long as its first node.
vetting::Solver solver_for_slice(double seconds, double patience) {
  return [=](const Instance& instance, SolveOptions options) {
    std::atomic<bool> is_over = false;
    std::int64_t nodes = 0;
    double end = seconds;
    options.on_progress = [&](const Progress& progress) {
      if (progress.nodes == nodes) return;
      if (std::exchange(nodes, progress.nodes) == 0)
        end = std::max(end, patience * progress.seconds);
      if (progress.seconds >= end) is_over = true;
    };
    options.cancelled = [&, cancelled = options.cancelled] { return is_over || cancelled(); };
    return solve(instance, options);
  };
}

/// For the result of a search that other processes have made.
vetting::Solver solver_with_totals(const nb::tuple& totals) {
  std::optional<StopReason> stopped_by;
  for (int reason = 0; reason <= static_cast<int>(StopReason::nodes); ++reason) {
    if (nb::cast<std::string>(totals[2]) == to_string(static_cast<StopReason>(reason)))
      stopped_by = static_cast<StopReason>(reason);
  }
  return [nodes = nb::cast<std::int64_t>(totals[0]), seconds = nb::cast<double>(totals[1]),
          warnings = nb::cast<std::vector<std::string>>(totals[3]),
          stopped_by](const Instance& instance, const SolveOptions& options) {
    Result result = solve(instance, options);
    result.stats = {.nodes = nodes, .seconds = seconds};
    if (result.stopped_by) result.stopped_by = stopped_by;
    result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
    return result;
  };
}

/// The bound, which under serve-most is negative until no plan can leave out fewer; the plan's
/// cost; and whether all leaves are closed.
std::tuple<Cost, std::optional<Cost>, bool> figures_of(const Checkpoint& checkpoint) {
  const std::optional<Plan>& plan = checkpoint.header().plan;
  const std::optional<Cost> cost = plan ? plan->cost : std::nullopt;
  const Cost penalties = cost ? checkpoint.target() - *cost : Cost{0};
  return {checkpoint.bound() - penalties, cost, checkpoint.is_finished()};
}

/// Each with its path, its bound, and whether it is below a list.
std::vector<std::tuple<std::string, Cost, bool>> open_leaves_of(const Checkpoint& checkpoint) {
  const auto lists = [](const proof::Subtree* node) {
    return std::ranges::any_of(node->steps, [](const proof::Step& step) {
      return std::holds_alternative<proof::ListRoutes>(step);
    });
  };
  std::vector<std::tuple<std::string, Cost, bool>> leaves;
  for (const Checkpoint::OpenLeaf& leaf : checkpoint.open_leaves()) {
    const proof::Subtree* node = &checkpoint.root();
    bool is_listed = lists(node);
    for (const char side : leaf.path) {
      node = &node->children[side - '0'];
      is_listed = is_listed || lists(node);
    }
    leaves.emplace_back(leaf.path, leaf.bound, is_listed);
  }
  return leaves;
}

/// Gives whether the share is verified, whether it is rejected, and why.
Job start_share(const SharedInstance& instance, std::string text, std::size_t index,
                std::size_t count, const nb::dict& given) {
  if (index >= count) throw InputError("there is no such share");
  oracle::CheckLimits limits{nb::cast<std::optional<std::int64_t>>(given["check_milliseconds"]),
                             nb::cast<std::size_t>(given["check_bytes"])};
  limits.threads = 1;  // The worker's other threads have shares of their own.
  return Job([=, text = std::move(text)](Job::State& job) mutable -> Job::Delivery {
    limits.cancelled = [&] { return job.cancelled(); };
    return [verdict = oracle::check_share(*instance, text, "certificate", limits, {index, count})] {
      return nb::make_tuple(vetting::is_verified(verdict),
                            verdict.outcome == oracle::Verdict::Outcome::rejected,
                            to_text(verdict.message));
    };
  });
}

}  // namespace

vetting::Request request_for(SolveOptions options, const nb::dict& given) {
  vetting::Request request{std::move(options)};
  if (!given.contains("interval")) return request;
  Checkpointing& checkpoint = request.options.checkpoint.emplace();
  checkpoint.interval = nb::cast<double>(given["interval"]);
  if (given.contains("file")) {
    request.checkpoint_file = view_of(nb::cast<nb::bytes>(given["file"]));
    return request;
  }
  checkpoint.text = nb::cast<std::optional<std::string>>(given["text"]);
  if (const auto slice = nb::cast<std::optional<std::pair<double, double>>>(given["slice"]))
    request.solver = solver_for_slice(slice->first, slice->second);
  if (!given["totals"].is_none())
    request.solver = solver_with_totals(nb::cast<nb::tuple>(given["totals"]));
  request.share.count = nb::cast<std::size_t>(given["shares"]);
  return request;
}

void bind_checkpoints(nb::module_& module) {
  nb::class_<Checkpoint>(module, "Checkpoint")
      .def("__init__",
           [](Checkpoint* self, const SharedInstance& instance, const nb::bytes& text,
              const nb::bytes& source) {
             new (self) Checkpoint(Checkpoint::read(*instance, view_of(text), view_of(source)));
           })
      .def("text", &Checkpoint::text)
      .def("figures", figures_of)
      .def("open_leaves", open_leaves_of)
      .def("part", [](const Checkpoint& self,
                      const std::vector<std::string>& paths) { return self.part(paths).text(); })
      .def("split",
           [](const Checkpoint& self, int count) {
             std::vector<std::string> texts;
             for (const Checkpoint& part : self.split(count)) texts.push_back(part.text());
             return texts;
           })
      .def("merge", [](Checkpoint& self, const Checkpoint& other,
                       const nb::bytes& source) { self.merge(other, view_of(source)); })
      .def("reopen", [](Checkpoint& self) {
        const bool lacks_parts = self.leaves_elsewhere() > 0;
        self.reopen();
        return lacks_parts;
      });
  module.def("check_share", start_share);
}

}  // namespace fvrptw::python
