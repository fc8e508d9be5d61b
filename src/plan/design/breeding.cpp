// Makes a candidate without decoding: a base by its threshold, shifts against cycles, and then
// other shifts against weak sets.
#include "plan/design/breeding.hpp"

#include <algorithm>
#include <cmath>

#include "plan/design/base_appraiser.hpp"
#include "qcsweep/core/code/cycles.hpp"
#include "qcsweep/plan/design/field.hpp"
#include "qcsweep/solve/design/bases.hpp"
#include "qcsweep/solve/design/parity.hpp"
#include "qcsweep/solve/memory/integer_search.hpp"

namespace qcsweep::design {
namespace {

constexpr double kAceWeight = 0.85;
constexpr int kPricingWidth = 10'000;

class Breeder {
 public:
  Breeder(const Brief& brief, const Task& task, const Stop& stop)
      : brief_(brief),
        start_(brief.request.start),
        breeding_(*task.breeding),
        strain_(task.strain),
        is_input_(task.owner == kInput),
        random_(task.seed),
        stop_(stop) {}

  void run(TaskResult& result) {
    const Change change = breeding_.change;
    const std::vector<Circulant> inherited = pattern().circulants;
    bool shifted = change != Change::kAfresh && change != Change::kRedraw;
    if (change == Change::kAfresh && start_.code) strain_.base = {*start_.code, start_.kept};
    if (brief_.is_convolutional()) {
      shifted = choose_memory() || shifted;
    } else if (!start_.code || start_.new_base) {
      choose_base();
    }
    const int size = std::max(pattern().lifting, 2 * strain_.memory);
    const int walks = std::clamp(1600 * size, 20'000, 150'000);
    ShiftBath bath(strain_.base, harmful_walks(strain_.base, kAceWeight, walks, stop_),
                   strain_.memory);
    if (!shifted) {
      const double sweeps = 2e7 * breeding_.seconds / walks;
      bath.anneal(static_cast<int>(std::clamp(sweeps, 20.0, 300.0)), random_, stop_);
    }
    for (int edge = 0; change == Change::kNudge && edge < strain_.base.edges(); ++edge) {
      if (brief_.is_convolutional()) break;
      if (std::ranges::count(inherited, pattern().circulants[edge]) == 0) {
        bath.dislodge({edge}, random_);
      }
    }
    if (change == Change::kMend) mend(bath);
    if (can_find_weak_sets(bath.block_code())) {
      break_weak_sets(bath, breeding_.pricing, work_in(breeding_.seconds), random_, stop_);
      result.price = find_weak_sets(bath.block_code(), bath.cycles(kPricingWidth / 3),
                                    breeding_.pricing, kPricingWidth)
                         .price;
    }
    std::optional<Protograph> code = bath.code();
    // The input is only priced, and stands even if it is past the limits.
    if (!code || (!is_input_ && !brief_.admits(*code, stop_))) return;
    pattern() = std::move(*code);
    result.strain = std::move(strain_);
  }

 private:
  Protograph& pattern() { return strain_.base.pattern; }
  double between(double least, double most) {
    return least * std::pow(most / least, uniform(random_));
  }
  bool one_in(int count) { return random_.below(count) == 0; }

  void mend(ShiftBath& bath) {
    for (int left = 1 + random_.below(2); left > 0 && !breeding_.failures.empty(); --left) {
      const Bits& bits =
          breeding_.failures[pick(breeding_.failures, &WeakSet::price, random_)].bits;
      if (const auto edge = bath.dislodge(binding_edges(pattern(), bits), random_))
        bath.hold(*edge);
    }
  }

  /// True if the shifts are there already.
  bool choose_memory() {
    const int most = brief_.request.decoder.window - 1;
    const int least = std::min(most, start_.columns / 2);
    int& memory = strain_.memory;
    const auto set = [&](double value) {
      memory = std::clamp(static_cast<int>(std::lround(value)), least, most);
    };
    if (breeding_.change == Change::kRedraw) set(memory * between(0.8, 1.25));
    if (breeding_.change == Change::kNudge && start_.kept.empty()) {
      // The same cycles, but a window meets them in the other order.
      for (Circulant& edge : pattern().circulants) edge.shift = memory - edge.shift;
    }
    // A short memory has light words, and a long one leaves the window too few checks.
    if (breeding_.change == Change::kAfresh) set(most * between(0.13, 0.5));
    for (int edge = 0; edge < strain_.base.edges(); ++edge) {
      if (strain_.base.is_kept(edge)) memory = std::max(memory, pattern().circulants[edge].shift);
    }
    if (breeding_.change != Change::kAfresh || start_.code) return false;
    strain_.base = lift::full_base(start_.rows, start_.columns);
    if (start_.rows < kMinRows || !one_in(4)) return false;
    // The sweep's way: the least m_h for a girth.
    const Cell cell{8 + 2 * random_.below(3), start_.rows, start_.columns};
    const auto search = [&](auto method) {
      Effort effort(work_in(breeding_.seconds), [&] { return stop_.check(1 << 22), false; });
      return method(effort);
    };
    const std::uint64_t seed = random_.below(1 << 30);
    auto found = search([&](Effort& e) { return memory::draw_columns(cell, most, seed, e); });
    if (!found) return false;
    const auto tighter =
        search([&](Effort& e) { return memory::rebuild_columns(cell, *found, seed, e); });
    pattern() = to_protograph(tighter.value_or(*found), kConvolutional);
    const int earliest = least_shift(pattern());
    for (Circulant& edge : pattern().circulants) edge.shift -= earliest;
    memory = memory_order(pattern());
    return true;
  }

  /// Punctured columns give an earlier waterfall, but take more iterations. Rows with a column of
  /// their own help most at low rates and short lengths; elsewhere a few are enough.
  void draw_layout() {
    const int lifting = brief_.liftings[random_.below(std::ssize(brief_.liftings))];
    const int sent = brief_.length / lifting;
    const int free = static_cast<int>(brief_.dimension) / lifting;
    const int most = std::min(free - 1, 1 + sent / 10);
    const int punctured = most < 1 || one_in(3) ? 0 : 1 + random_.below(most);
    const int rows = sent - free + punctured;
    // Such a column hears one message, which must be able to outweigh any channel value.
    const sim::FixedPoint& fixed = brief_.request.decoder.fixed;
    const bool clipped = fixed.used() && fixed.message_bits <= fixed.channel_bits;
    const int loose = clipped || one_in(2) ? 0 : static_cast<int>(between(1, 1 + rows * 2.0 / 3));
    const int core = std::max(3, rows - loose);
    strain_.base = parity_base(rows, sent + punctured, core, lifting);
    for (int column = 0; column < punctured; ++column) pattern().punctured.push_back(column);
    if ((strain_.base.edges() + 3 * free + 2 * punctured) * lifting > brief_.request.max_ones) {
      strain_.base = parity_base(sent - free, sent, sent - free, lifting);
    }
  }

  /// The waterfall of a short code lies where the first few iterations remove most errors. A
  /// punctured or loose base needs more of them, and could meet a high target with a column that
  /// never gets right.
  Recipe draw_recipe(const BaseLimits& limits) {
    const bool plain = is_plain(pattern());
    const double iterations = (plain ? 7 : 9) * std::pow(brief_.length / 576.0, 0.35);
    const int usual = 2 + static_cast<int>(std::ceil(1.0 * limits.edges / pattern().columns));
    return {
        .iterations = iterations * between(0.65, 1.5),
        .target = (1 - brief_.rate) * (plain ? between(2e-3, 2e-2) : between(1e-4, 5e-3)),
        .crowding = between(0.2, plain ? 3 : 2),
        .ace_weight = between(0.6, plain ? 1.3 : 1.7),
        .edges = static_cast<int>(limits.edges * (one_in(6) ? between(0.8, 1) : 1)),
        .greatest_degree = static_cast<int>(between(usual, std::max(usual, 3 * pattern().rows)))};
  }

  void vary(Recipe& recipe) {
    recipe.iterations *= between(0.8, 1.25);
    recipe.target *= between(0.5, 2);
    recipe.crowding *= between(0.6, 1.67);
    recipe.ace_weight *= between(0.87, 1.15);
    recipe.edges = static_cast<int>(std::lround(recipe.edges * between(0.97, 1.08)));
    recipe.greatest_degree += random_.below(3) - 1;
  }

  void choose_base() {
    const Change change = breeding_.change;
    if (change == Change::kMend || change == Change::kPolish) return;
    if (change == Change::kAfresh && !start_.code) draw_layout();
    const bool as_input = start_.code && strain_.recipe.edges == 0;
    // Some keep the input's base, which may be hard to better.
    if (as_input && change != Change::kNudge && one_in(8)) return;
    BaseLimits limits = widest_limits(strain_.base, brief_.request.max_ones / pattern().lifting,
                                      brief_.request.max_degree);
    Recipe& recipe = strain_.recipe;
    if (change == Change::kAfresh || as_input) {
      recipe = draw_recipe(limits);
    } else if (change == Change::kRedraw) {
      vary(recipe);
    }
    const sim::DecoderSettings& decoder = brief_.request.decoder;
    const int layered = decoder.iterations / (decoder.schedule == sim::Schedule::kLayered ? 1 : 2);
    recipe.iterations = std::max(1.0, std::min<double>(recipe.iterations, layered));
    recipe.target = std::clamp(recipe.target, 1e-7, 0.01);
    BaseAppraiser cost(recipe, brief_.request.link.channel);
    if (change == Change::kNudge) {
      // A step that the recipe hardly minds.
      const double before = cost(pattern());
      const auto level = [&](const Protograph& base, double most) {
        return std::max(cost(base, most), before + 0.004);
      };
      strain_.base =
          improve_base(strain_.base, limits, level, 200, 1 + random_.below(2), random_, stop_);
      return;
    }
    if (breeding_.slack && !as_input) {
      // A dB of threshold moves the waterfall by more than a dB.
      cost.bound_level(cost.level(pattern()) + *breeding_.slack * between(0.4, 0.9), between(1, 3));
    } else {
      limits.edges = recipe.edges = std::clamp(recipe.edges, limits.fewest_edges, limits.edges);
      limits.greatest_degree = recipe.greatest_degree =
          std::clamp(recipe.greatest_degree, limits.least_degree, limits.greatest_degree);
      strain_.base = draw_base(strain_.base, limits, random_);
    }
    const int tries = std::clamp(static_cast<int>(20'000 * breeding_.seconds), 300, 20'000);
    strain_.base = improve_base(strain_.base, limits, cost, tries, tries, random_, stop_);
  }

  const Brief& brief_;
  const Start& start_;
  const Breeding& breeding_;
  Strain strain_;
  bool is_input_;
  Random random_;
  const Stop& stop_;
};

}  // namespace

void breed(const Brief& brief, const Task& task, TaskResult& result, const Stop& stop) {
  Breeder(brief, task, stop).run(result);
}

}  // namespace qcsweep::design
