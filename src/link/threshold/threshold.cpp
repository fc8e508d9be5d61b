#include "qcsweep/link/threshold/threshold.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "link/threshold/evolution.hpp"
#include "link/threshold/information.hpp"
#include "qcsweep/core/code/input_error.hpp"
#include "qcsweep/link/threshold/limits.hpp"

namespace qcsweep::threshold {
namespace {

using sim::ChannelKind;

Method method_for(const Query& query) {
  if (query.decoder.fixed.used()) return Method::kDensities;
  if (query.channel == ChannelKind::kBec) return Method::kErasures;
  const bool sum_product = query.decoder.algorithm == sim::Algorithm::kSumProduct;
  return sum_product && query.channel == ChannelKind::kAwgn ? Method::kReciprocal
                                                            : Method::kDensities;
}

double capacity_limit(ChannelKind channel, double rate) {
  if (channel == ChannelKind::kBec) return 1 - rate;
  return channel == ChannelKind::kBsc ? bsc_limit(rate) : awgn_limit(rate);
}

void check_query(const Ensemble& ensemble, const Query& query) {
  if (const double rate = ensemble.rate(); !(rate > 0 && rate < 1)) {
    throw InputError(fmt::format(
        "a threshold needs a rate between 0 and 1, but the base has {} checks on {} columns, of "
        "which {} are sent",
        ensemble.checks.size(), ensemble.columns(),
        std::count(ensemble.sent.begin(), ensemble.sent.end(), true)));
  }
  if (query.target_ber && !(*query.target_ber >= kLeastTarget && *query.target_ber <= 0.01)) {
    throw InputError(fmt::format("`target-ber` must be from {} to 0.01", kLeastTarget));
  }
}

/// Walks from the capacity to better channels, since a fixed-point decoder may fail again on the
/// very best, and then bisects.
void search(Evolution& evolution, const Query& query, const std::function<bool()>& stop,
            Threshold& found) {
  const bool awgn = query.channel == ChannelKind::kAwgn;
  const auto decodes = [&](double point) {
    const bool answer = evolution.decodes(point, stop);
    found.stopped = !answer && stop && stop();
    return answer;
  };
  const auto better = [&](double point) { return awgn ? point + 0.5 : point * 0.85; };
  // A high target can be met beyond the capacity.
  double fails = awgn ? -20 : query.channel == ChannelKind::kBsc ? 0.5 : 1;
  double holds = found.capacity;
  while (!decodes(holds)) {
    if (found.stopped || (awgn ? holds > 20 : holds < 1e-7)) return;
    fails = holds;
    holds = better(holds);
  }
  const double precision = query.precision * (awgn ? 1 : std::min(0.01, holds / 4));
  while (std::abs(holds - fails) > precision) {
    const double middle = (fails + holds) / 2;
    const bool answer = decodes(middle);
    if (found.stopped) break;
    (answer ? holds : fails) = middle;
  }
  found.point = (fails + holds) / 2;
  found.uncertainty = std::abs(holds - fails) / 2;
}

}  // namespace

const char* to_string(Method method) {
  return method == Method::kReciprocal ? "reciprocal channel approximation"
         : method == Method::kErasures ? "density evolution"
                                       : "quantised density evolution";
}

Threshold find_threshold(const Ensemble& ensemble, const Query& query,
                         const std::function<bool()>& stop) {
  check_query(ensemble, query);
  Threshold found;
  found.capacity = capacity_limit(query.channel, ensemble.rate());
  found.method = method_for(query);
  Query full = query;
  if (!full.target_ber && (!query.unlimited || found.method == Method::kDensities)) {
    full.target_ber = kDefaultTarget;
  }
  found.target_ber = full.target_ber;
  if (!full.target_ber && column_with_floor(ensemble)) return found;
  const auto evolution = found.method == Method::kDensities ? evolution_of_densities(ensemble, full)
                                                            : reciprocal_evolution(ensemble, full);
  search(*evolution, full, stop, found);
  return found;
}

std::optional<double> threshold_past(const Ensemble& ensemble, const Query& query, double point) {
  const auto evolution = reciprocal_evolution(ensemble, query);
  if (!evolution->decodes(point, {})) return std::nullopt;
  const bool awgn = query.channel == ChannelKind::kAwgn;
  const double precision = query.precision * (awgn ? 1 : 0.01);
  const auto advance = [&](double step) {
    const double worse = awgn ? point - step : point + step;
    const bool holds = (awgn ? worse > -20 : worse < 1) && evolution->decodes(worse, {});
    if (holds) point = worse;
    return holds;
  };
  double step = 8 * precision;
  while (advance(step)) step *= 2;
  while (step > precision) advance(step /= 2);
  return point;
}

std::optional<int> column_with_floor(const Ensemble& ensemble) {
  // A check's message can grow without bound only if all its other inputs can, and a bit's only
  // if one of its other inputs can. Start from all, and strike out those that cannot.
  std::vector<int> unbounded_inputs(ensemble.columns());
  std::vector<std::vector<bool>> unbounded;
  for (const auto& check : ensemble.checks) {
    unbounded.emplace_back(check.size(), true);
    for (const int column : check) ++unbounded_inputs[column];
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t row = 0; row < ensemble.checks.size(); ++row) {
      const auto& check = ensemble.checks[row];
      const auto bounded = [&](std::size_t k) {
        return unbounded_inputs[check[k]] == (unbounded[row][k] ? 1 : 0) ? 1 : 0;
      };
      int bounded_inputs = 0;
      for (std::size_t k = 0; k < check.size(); ++k) bounded_inputs += bounded(k);
      for (std::size_t k = 0; k < check.size(); ++k) {
        if (!unbounded[row][k] || bounded_inputs <= bounded(k)) continue;
        unbounded[row][k] = false;
        --unbounded_inputs[check[k]];
        changed = true;
      }
    }
  }
  const auto weak = std::find(unbounded_inputs.begin(), unbounded_inputs.end(), 0);
  if (weak == unbounded_inputs.end()) return std::nullopt;
  return static_cast<int>(weak - unbounded_inputs.begin());
}

}  // namespace qcsweep::threshold
