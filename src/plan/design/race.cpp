#include "qcsweep/plan/design/race.hpp"

#include <algorithm>
#include <cmath>

#include "qcsweep/core/code/input_error.hpp"

namespace qcsweep::design {
namespace {

/// In units.
constexpr std::array<double, kMeasuredStage + 1> kPolishing{1, 5, 14};
constexpr double kFirstMeasuring = 12;
/// Of each stage, and of all that have a gauge.
constexpr int kMostWaiting = 48;

/// One in so many goes on from a stage.
int odds_at(int stage) { return stage < kMeasuredStage ? 4 : 3; }

/// -ln of the Bhattacharyya parameter: a codeword of weight w wins with a chance near exp(-w that).
double bit_strength(const Brief& brief, const Scale& scale, double level) {
  const sim::LinkSettings& link = brief.request.link;
  const double parameter = parameter_at(link.channel, level);
  if (link.channel == sim::ChannelKind::kBec) return -std::log(parameter);
  if (link.channel == sim::ChannelKind::kBsc) return -std::log(4 * parameter * (1 - parameter)) / 2;
  // QAM is taken for the BPSK that has the same waterfall.
  if (sim::bits_per_symbol(link.modulation) > 2) {
    level = 0.8 * (level - scale.level) + 5.5 * brief.rate - 1.6 + 24 / std::sqrt(brief.length);
  }
  return brief.rate * std::pow(10.0, level / 10);
}

}  // namespace

Race::Race(Brief brief, Field field, double seconds)
    : brief_(std::move(brief)),
      field_(std::move(field)),
      unit_(std::clamp(0.15 * std::sqrt((field_.seconds + seconds) / 300), 0.005, 3.0)),
      random_(new_seed()) {
  // A short run gets shorter stages, so that some candidates still reach the last.
  unit_ = std::min(unit_, std::max(0.002, seconds / 600));
  const Start& start = brief_.request.start;
  if (start.code && !field_.candidates.contains(kInput)) {
    const int memory = brief_.is_convolutional() ? memory_order(*start.code) : 0;
    field_.candidates[kInput] = {{{*start.code, start.kept}, {}, memory}};
  }
  rank();
}

bool Race::is_busy(int id) const {
  const auto turn = turns_.find(id);
  return turn != turns_.end() && (turn->second.out || turn->second.owed > 0);
}

Task Race::task_for(int id, int stage, std::optional<Change> change) {
  const Scale& scale = field_.scale;
  Task task{id, new_seed(), field_.candidates[id].strain};
  turns_[id].out = true;
  field_.candidates[id].stage = stage;
  const double seconds = unit_ * kPolishing[std::min(stage, kMeasuredStage)];
  if (change) {
    const double strength = std::clamp(bit_strength(brief_, scale, field_.level), 0.05, 10.0);
    // The numbers are fitted to measured rates: see docs/design.md.
    task.breeding = {*change, {}, id == kInput ? 0 : seconds, {1.1 * strength, 11 / strength}};
  }
  const double precision = std::max(*brief_.request.max_loss / 8, 0.012) *
                           std::pow(3.0, -std::min(stage + (id == kInput ? 1 : 0), 4) / 2.0);
  const std::uint64_t errors = errors_for(precision, scale);
  task.screening = {
      parameter_at(brief_.request.link.channel, scale.level), errors,
      static_cast<std::uint64_t>(4.0 * static_cast<double>(errors) / tail_of(scale.deviate)),
      id == kInput ? 14 * unit_ : std::max(seconds / 2, 1.5 * unit_)};
  return task;
}

/// Without an input, a quick code stands in for it.
std::optional<Task> Race::opening() {
  if (std::exchange(opening_, true)) return std::nullopt;
  Task task{brief_.has_input() ? kInput : ++field_.entrants, new_seed()};
  if (!field_.candidates.empty()) {
    std::tie(task.owner, task.strain) =
        std::pair(field_.candidates.begin()->first, field_.candidates.begin()->second.strain);
    task.scaling = true;
  } else {
    task.breeding = {Change::kAfresh, {}, std::min(unit_, 0.05)};
  }
  return task;
}

std::optional<Task> Race::measuring() {
  for (auto& [id, turn] : turns_) {
    if (turn.out || turn.owed == 0 || turn.gauge->seconds() >= turn.owed) continue;
    if (std::optional<Task> task = turn.gauge->next(id)) return task;
  }
  return std::nullopt;
}

Task Race::advance(int id) {
  const Candidate& candidate = field_.candidates[id];
  if (candidate.stage >= kMeasuredStage) return task_for(id, candidate.stage + 1, std::nullopt);
  const bool last_look = closing_ && id != kInput;
  return task_for(id, id == kInput || closing_ ? kMeasuredStage : candidate.stage + 1,
                  last_look ? std::nullopt : std::optional(Change::kPolish));
}

std::optional<Task> Race::promotion() {
  for (auto stage = arrivals_.rbegin(); stage != arrivals_.rend(); ++stage) {
    if (stage->second < odds_at(stage->first)) continue;
    for (const Prospect& prospect : ranking_) {
      const int id = prospect.id;
      if (id == kInput || field_.candidates[id].stage != stage->first || is_busy(id)) continue;
      stage->second -= odds_at(stage->first);
      return advance(id);
    }
  }
  return std::nullopt;
}

/// The candidate that may yet prove best, by a hopeful reading.
std::optional<Task> Race::play_off() {
  const Prospect* best = nullptr;
  const auto hope = [](const Prospect& prospect) {
    return prospect.score - 1.5 * prospect.rate.error;
  };
  for (const Prospect& prospect : ranking_) {
    if (!is_busy(prospect.id) && (best == nullptr || hope(prospect) < hope(*best)))
      best = &prospect;
  }
  if (best == nullptr) return std::nullopt;
  return advance(best->id);
}

Task Race::entrant() {
  const int id = ++field_.entrants;
  Candidate& child = field_.candidates[id];
  // Fresh ones come first, and stay for the sake of variety. A length and a rate leave most open.
  const double early = brief_.liftings.empty() ? 40 : 90;
  if (ranking_.empty() || uniform(random_) < 0.2 + 0.8 / (1 + std::pow(id / early, 2))) {
    return task_for(id, 0, Change::kAfresh);
  }
  const bool variant = random_.below(5) < 3;
  std::size_t place = 0;
  while (place + 1 < ranking_.size() && random_.below(variant ? 6 : 3) != 0) ++place;
  const Prospect& parent = ranking_[place];
  child.strain = field_.candidates[parent.id].strain;
  const Start& start = brief_.request.start;
  const bool has_variants = !start.code || start.new_base || brief_.is_convolutional();
  if (variant && (has_variants || random_.below(2) == 0)) {
    Task task = task_for(id, 0, Change::kRedraw);
    if (random_.below(3) != 0) {
      task.breeding->slack = *brief_.request.max_loss - kLossMargin - parent.loss.value;
    }
    return task;
  }

  child.legacy = parent.surprise / 2;
  const auto turn = turns_.find(parent.id);
  std::vector<WeakSet> failures;
  if (turn != turns_.end() && turn->second.gauge) failures = turn->second.gauge->failures();
  const int kind = random_.below(brief_.is_convolutional() ? 12 : 2);
  Task task = task_for(id, 1,
                       has_variants && kind == 0 ? Change::kNudge
                       : failures.empty()        ? Change::kPolish
                                                 : Change::kMend);
  task.breeding->failures = std::move(failures);
  return task;
}

std::optional<Task> Race::next() {
  if (field_.scale.slope == 0) return opening();
  if (std::optional<Task> task = measuring()) return task;
  // All are compared with the input, so it keeps up with the foremost.
  if (brief_.has_input() && !is_busy(kInput)) {
    const Candidate& input = field_.candidates[kInput];
    if (input.waterfall.frames == 0) return task_for(kInput, kMeasuredStage, Change::kPolish);
    if (!leads_clearly() && std::ranges::any_of(field_.candidates, [&](const auto& other) {
          return other.second.stage > input.stage;
        })) {
      return advance(kInput);
    }
  }
  if (closing_ && ranking_.size() > 1) return play_off();
  if (std::optional<Task> task = promotion()) return task;
  return entrant();
}

void Race::take_scale(const Task& task, const TaskResult& result) {
  constexpr int kMostOpenings = 12;
  opening_ = false;
  // A stand-in is not priced for the race's point, and counts only until there are others.
  if (result.strain) field_.candidates[task.owner] = {*result.strain, 0, 1};
  if (result.strain || result.stopped) return;
  if (result.scale.slope == 0) {
    if (brief_.has_input() || ++failed_openings_ == kMostOpenings) {
      throw InputError(
          "with this decoder, no channel is good enough for the code to get 99 frames "
          "in 100 right");
    }
    field_.candidates.clear();
    return;
  }
  const Scale& scale = field_.scale = result.scale;
  field_.level = aim_of(brief_, scale);
  if (brief_.is_counted()) {
    // Plain simulation can tell codes apart only where it meets errors.
    const double reachable = std::min(0.1, 10 * scale.frame_time / (kFirstMeasuring * unit_));
    field_.level =
        std::min(field_.level,
                 scale.level + std::max(0.0, deviate_of(reachable) - scale.deviate) / scale.slope);
  }
}

void Race::take_stage(const Task& task, TaskResult& result) {
  const int id = task.owner;
  Candidate& candidate = field_.candidates[id];
  Turn& turn = turns_[id];
  turn.out = false;
  if (task.breeding && id == kInput) {
    candidate.price = result.price;
  } else if (task.breeding && (!result.strain || result.waterfall.frames == 0)) {
    // What it was before stands, if it was anything.
    if (candidate.waterfall.frames > 0) {
      --candidate.stage;
    } else {
      field_.candidates.erase(id);
    }
    turns_.erase(id);
    return;
  } else if (task.breeding) {
    if (result.strain->base.pattern != candidate.strain.base.pattern) candidate.waterfall = {};
    candidate.strain = std::move(*result.strain);
    candidate.price = result.price;
  }
  candidate.waterfall += result.waterfall;
  if (candidate.waterfall.frames == 0) return;
  const Figure lag = lag_of(candidate.waterfall, field_.scale);
  field_.least_lag = std::min(field_.least_lag, lag.value + 2 * lag.error);
  if (candidate.stage < kMeasuredStage) return end_stage(id);
  turn.owed = kFirstMeasuring * unit_;  // so that it stays in the ranking
  if (!turn.gauge) {
    const rare::Goals goals{{parameter_at(brief_.request.link.channel, field_.level)}, 0};
    rank();
    const auto known = std::ranges::find(ranking_, id, &Prospect::id);
    const double rate = known != ranking_.end() ? std::exp(known->rate.value) : 0;
    turn.gauge.emplace(brief_, candidate.strain.base.pattern, new_seed(), goals,
                       is_countable(brief_, field_.scale, rate, kFirstMeasuring * unit_));
    turn.earlier = candidate.measured;
  }
  // The play-off goes in small steps.
  const int doublings = std::min(candidate.stage - kMeasuredStage, closing_ ? 0 : 12);
  turn.owed = turn.gauge->seconds() + std::ldexp(kFirstMeasuring * unit_, doublings);
}

void Race::end_stage(int id) {
  turns_[id].owed = 0;
  if (id != kInput) ++arrivals_[field_.candidates[id].stage];
}

void Race::take(const Task& task, TaskResult result) {
  field_.seconds += result.seconds;
  if (field_.scale.slope == 0) return take_scale(task, result);
  if (!task.measuring) {
    take_stage(task, result);
    return rank();
  }
  Turn& turn = turns_[task.owner];
  Gauge& gauge = *turn.gauge;
  gauge.take(task, std::move(result));
  const rare::Verdict verdict = gauge.verdicts()[0];
  // The estimator's own few frames without an error say nothing.
  const auto rate =
      gauge.is_counted() || verdict.point.fer.value > 0 ? log_rate(brief_, verdict) : std::nullopt;
  auto& measured = field_.candidates[task.owner].measured;
  if (rate) measured = turn.earlier ? combined(*turn.earlier, *rate) : *rate;
  if (!gauge.idle() || (gauge.seconds() < turn.owed && !gauge.finished())) return;
  // The estimator needs some runs to find its way before one counts.
  if (!rate && !gauge.finished() && turn.owed < 100 * unit_) {
    turn.owed = 1.3 * gauge.seconds();
    return;
  }
  end_stage(task.owner);
  rank();
}

void Race::rank() {
  if (field_.scale.slope == 0) return;
  ranking_ = rank_field(brief_, field_);
  std::map<int, int> waiting;
  std::erase_if(ranking_, [&](const Prospect& prospect) {
    const int id = prospect.id;
    const int stage = std::min(field_.candidates[id].stage, kMeasuredStage);
    if (id == kInput || is_busy(id) || ++waiting[stage] <= kMostWaiting) return false;
    turns_.erase(id);
    field_.candidates.erase(id);
    return true;
  });
}

std::optional<Prospect> Race::leader() const {
  const auto merit = [&](const Prospect& prospect) {
    const bool too_lossy = brief_.has_input() && prospect.loss.value + 1.5 * prospect.loss.error >
                                                     *brief_.request.max_loss;
    const bool measured = prospect.id != kInput && field_.candidates.at(prospect.id).measured;
    // A forecast alone is doubted more.
    return std::pair(too_lossy, prospect.score + (measured ? 1 : 2.5) * prospect.rate.error);
  };
  if (!ranking_.empty()) {
    const Prospect best = std::ranges::min(ranking_, {}, merit);
    if (!brief_.has_input() || field_.candidates.at(kInput).waterfall.frames > 0) return best;
  }
  for (const auto& [id, candidate] : field_.candidates) {
    if (candidate.price > 0 || id == kInput) return Prospect{id, {}, 0, {}};
  }
  return std::nullopt;
}

bool Race::leads_clearly() const {
  const std::optional<Prospect> best = leader();
  if (!best || !brief_.has_input()) return false;
  const auto& own = field_.candidates.at(best->id).measured;
  const auto& input = field_.candidates.at(kInput).measured;
  return own && input && own->value + 2.5 * std::hypot(own->error, input->error) < input->value;
}

}  // namespace qcsweep::design
