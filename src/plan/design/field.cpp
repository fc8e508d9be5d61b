#include "qcsweep/plan/design/field.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "qcsweep/solve/design/bases.hpp"

namespace qcsweep::design {
namespace {

/// How far the truth lies from a fitted forecast, in the logarithm.
constexpr double kForecastError = 0.45;
/// The error rate of a set's N shifts, over N times its price.
constexpr double kRateOfPrice = 0.4;

/// A constant, the forecast itself, the lag in dB, ln N or ln m_h, and whether there are punctured
/// columns and loose rows; and how large the factor of each is likely to be.
using Traits = std::array<double, 6>;
constexpr Traits kLikelyFactors{1, 0.3, 3, 0.4, 0.4, 0.7};

struct Entry {
  const Candidate* candidate;
  double forecast;
  Traits traits;
};

Entry entry_of(const Brief& brief, const Field& field, const Candidate& candidate) {
  const Scale& scale = field.scale;
  const Protograph& code = candidate.strain.base.pattern;
  const double lag = lag_of(candidate.waterfall, scale).value;
  const double tail = tail_of(scale.deviate + scale.slope * (field.level - scale.level - lag));
  // A weak set has some 15 bits, and under a window it fails far more often.
  const double shifts =
      brief.by_bits() ? (brief.is_convolutional() ? 120.0 : 15.0) / code.columns : code.lifting;
  const double rate =
      tail * (brief.by_bits() ? scale.bit_share : 1) + kRateOfPrice * shifts * candidate.price;
  const double forecast = std::log(std::clamp(rate, 1e-300, 1.0));
  const double size = brief.is_convolutional() ? memory_order(code) + 1 : code.lifting;
  const double punctured = code.punctured.empty() ? 0 : 1;
  const double loose = std::ranges::max(loose_rows(code));
  return {&candidate, forecast, {1, forecast, lag, std::log(size), punctured, loose}};
}

/// Ridge regression, one factor at a time.
void fit_forecasts(std::vector<Entry>& entries) {
  Traits means{};
  double all = 1e-9;
  const auto weight = [](const Entry& entry) {
    const auto& measured = entry.candidate->measured;
    return measured ? 1 / (kForecastError * kForecastError + measured->error * measured->error) : 0;
  };
  for (const Entry& entry : entries) {
    all += weight(entry);
    for (std::size_t k = 1; k < means.size(); ++k) means[k] += weight(entry) * entry.traits[k];
  }
  // So that plain bases are not blamed for the others, if only those have been measured.
  means[4] = means[5] = 0;
  Traits factors{};
  for (int step = 0; step < 120; ++step) {
    const std::size_t k = step % means.size();
    double curvature = 1 / (kLikelyFactors[k] * kLikelyFactors[k]);
    double pull = -factors[k] * curvature;
    for (const Entry& entry : entries) {
      if (!entry.candidate->measured) continue;
      const double trait = entry.traits[k] - means[k] / all;
      const double miss = entry.candidate->measured->value - entry.forecast;
      // One that is far off has a weak set of its own, and says little of its kind.
      const double trust = weight(entry) / (1 + (k > 0 ? miss * miss * weight(entry) / 4 : 0));
      pull += trust * trait * miss;
      curvature += trust * trait * trait;
    }
    factors[k] += pull / curvature;
    for (Entry& entry : entries)
      entry.forecast += pull / curvature * (entry.traits[k] - means[k] / all);
  }
}

}  // namespace

Figure combined(Figure one, Figure other) {
  const double both = std::hypot(one.error, other.error);
  return {std::lerp(one.value, other.value, std::pow(one.error / both, 2)),
          one.error * other.error / both};
}

std::vector<Prospect> rank_field(const Brief& brief, const Field& field) {
  std::vector<Entry> entries;
  std::vector<Prospect> prospects;
  Figure reference{field.least_lag, 0};
  for (const auto& [id, candidate] : field.candidates) {
    if (candidate.waterfall.frames == 0) continue;
    entries.push_back(entry_of(brief, field, candidate));
    prospects.push_back({id, {}, 0, lag_of(candidate.waterfall, field.scale)});
    if (id == kInput) reference = prospects.back().loss;
  }
  fit_forecasts(entries);
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const Candidate& candidate = *entries[k].candidate;
    Prospect& prospect = prospects[k];
    prospect.rate = {entries[k].forecast + candidate.legacy, kForecastError};
    if (candidate.measured) prospect.rate = combined(prospect.rate, *candidate.measured);
    prospect.surprise = prospect.rate.value - entries[k].forecast;
    prospect.score = prospect.rate.value;
    // A convolutional code has no frame of its own, and so no waterfall at a frame error rate.
    if (brief.is_convolutional() || prospect.id == kInput) {
      prospect.loss = {};
      continue;
    }
    prospect.loss = {prospect.loss.value - reference.value,
                     std::hypot(prospect.loss.error, reference.error)};
    const double excess = prospect.loss.value + kLossMargin - *brief.request.max_loss;
    prospect.score +=
        std::pow(std::max(excess, 0.0) / std::max(prospect.loss.error, kLossMargin), 2);
  }
  std::ranges::stable_sort(prospects, {}, &Prospect::score);
  return prospects;
}

}  // namespace qcsweep::design
