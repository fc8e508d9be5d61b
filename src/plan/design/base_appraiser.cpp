#include "plan/design/base_appraiser.hpp"

#include <algorithm>
#include <cmath>

#include "qcsweep/solve/design/bases.hpp"

namespace qcsweep::design {

BaseAppraiser::BaseAppraiser(const Recipe& recipe, sim::ChannelKind channel)
    : recipe_(recipe),
      query_{.unlimited = false, .target_ber = recipe.target, .precision = 0.0005} {
  query_.decoder.schedule = sim::Schedule::kLayered;
  query_.decoder.iterations = static_cast<int>(std::lround(recipe.iterations));
  // The symmetric channel's own threshold takes too long, and favours much the same bases.
  if (channel == sim::ChannelKind::kBec) query_.channel = channel;
}

double BaseAppraiser::level(const Protograph& base, double most) const {
  constexpr double kHopeless = 20;
  const double point = parameter_at(query_.channel, std::clamp(most, -kHopeless, kHopeless));
  const auto found = threshold::threshold_past(threshold::block_ensemble(base), query_, point);
  return found ? rare::level_of(query_.channel, *found) : 2 * kHopeless;
}

double BaseAppraiser::operator()(const Protograph& base, double most) const {
  constexpr double kFine = 20;  // for each dB past the bound
  const double floor = 0.3 * loose_columns(base) +
                       recipe_.crowding * std::log(harm_growth(base, recipe_.ace_weight) + 1e-9);
  double left = most - floor;
  if (left > bound_) left = bound_ + (left - bound_) / (1 + kFine);
  const double own = level(base, left);
  return floor + own + kFine * std::max(own - bound_, 0.0);
}

}  // namespace qcsweep::design
