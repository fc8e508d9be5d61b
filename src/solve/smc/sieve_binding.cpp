// Puts the numbers of one (N, P1) into a plan, in the layout that the kernel reads. A sweep over
// all P1 does this every few microseconds, so the buffers are reused.
#include <algorithm>

#include "solve/smc/sieve.hpp"

namespace qcsweep::smc {

Sieve::Sieve(const Ring& ring, int max_columns, Effort& effort)
    : ring_(ring),
      effort_(effort),
      kernel_(choose_kernel(ring.modulus())),
      max_columns_(max_columns),
      set_bytes_((2 * ring.modulus() + 63) / 64 * 8),
      everything_(ResidueSet::everything(ring.modulus())),
      rotated_(ring.modulus() + 64),
      owner_of_step_(ring.modulus(), -1) {}

void Sieve::FactorArray::divide(int modulus) {
  ratios.resize(values.size());
  const double scale = 1.0 / modulus;
  std::ranges::transform(values, ratios.begin(),
                         [scale](int value) { return static_cast<float>(value * scale); });
}

void Sieve::bind(const SievePlan& plan, const BaseColumn& p1) {
  columns_.clear();
  level_starts_.clear();
  triple_rows_ = nullptr;
  bind_families(plan, p1);
  bind_multipliers(plan, p1);
  bind_rotations(plan);
  bind_first_level(plan);
  bind_batches(plan.updates, false, updates_);
  bind_batches(plan.direct, true, direct_);
  ruled_out_.resize(divisors_.size() * ResidueSet::padded_words(ring_.modulus()));
  effort_.spend(60 * std::ssize(plan.multipliers));
}

void Sieve::bind_families(const SievePlan& plan, const BaseColumn& p1) {
  divisors_.assign(1, 1);
  family_of_factor_.clear();
  unit_of_factor_.clear();
  for (const int factor : plan.factors) {
    const auto [divisor, unit] =
        plan.symbolic ? ring_.reduce(value_of(factor, ring_, p1)) : Ring::Reduction{factor, 1};
    const auto family = std::ranges::find(divisors_, divisor) - divisors_.begin();
    if (family == std::ssize(divisors_)) divisors_.push_back(divisor);
    family_of_factor_.push_back(static_cast<int>(family));
    unit_of_factor_.push_back(unit);
  }
  multiples_of_family_.clear();
  for (const int divisor : divisors_) {
    const auto [multiples, is_new] = multiples_.try_emplace(divisor, ring_.modulus());
    for (int x = 0; is_new && divisor > 1 && x < ring_.modulus(); x += divisor) {
      multiples->second.insert(x);
    }
    multiples_of_family_.push_back(multiples->second.data());
  }
}

void Sieve::bind_multipliers(const SievePlan& plan, const BaseColumn& p1) {
  term_values_.resize(plan.symbols.size());
  std::ranges::transform(plan.symbols, term_values_.begin(),
                         [&](Symbol symbol) { return value_of(symbol, ring_, p1); });
  multipliers_.resize(plan.multipliers.size());
  std::ranges::transform(plan.multipliers, multipliers_.begin(), [&](const auto& multiplier) {
    const auto [factor, term] = multiplier;
    return plan.symbolic ? ring_.mul(term_values_[term], unit_of_factor_[factor]) : term;
  });
}

// Sum sets whose leads turn out equal share one bitset.
void Sieve::bind_rotations(const SievePlan& plan) {
  family_begins_.assign(1, 0);
  set_bits_.resize(plan.sum_sets.size() + kLanePadding);
  steps_.values.resize(set_bits_.size());
  first_bit_of_set_.resize(plan.sum_sets.size());
  int bitsets = 0;
  const auto bind_set = [&](int set) {
    const int step = ring_.negate(multipliers_[plan.sum_sets[set].lead]);
    int& owner = owner_of_step_[step];
    const bool is_new = owner < family_begins_.back();
    owner = is_new ? bitsets : owner;
    steps_.values[bitsets] = step;
    set_bits_[bitsets] = 8 * bitsets * set_bytes_;
    first_bit_of_set_[set] = 8 * owner * set_bytes_;
    bitsets += static_cast<int>(is_new);
  };
  for (int family = 0; family < std::ssize(divisors_); ++family) {
    for (std::size_t factor = 0; factor < plan.factors.size(); ++factor) {
      if (family_of_factor_[factor] != family) continue;
      for (int set = plan.first_sets[factor]; set < plan.first_sets[factor + 1]; ++set)
        bind_set(set);
    }
    family_begins_.push_back(bitsets);
  }
  for (int i = 0; i < bitsets; ++i) owner_of_step_[steps_.values[i]] = -1;
  level_bytes_ = (static_cast<std::size_t>(bitsets) * set_bytes_ + 63) / 64 * 64;
  steps_.divide(ring_.modulus());
  offsets_.resize(set_bits_.size());
  scratch_.resize(set_bits_.size() * kChildrenAtOnce * kNumbersARead / kLanePadding);
  strike_work_ = 20 + family_begins_[1] * (1 + 2 * ((ring_.modulus() + 511) / 512));
}

void Sieve::bind_first_level(const SievePlan& plan) {
  // Room that is never reached costs no memory, while growing would hold two copies at once.
  sets_.reserve((max_columns_ + 2) * level_bytes_ + kBytePadding);
  if (sets_.size() < level_bytes_ + kBytePadding) sets_.resize(level_bytes_ + kBytePadding);
  std::fill_n(sets_.begin(), level_bytes_, 0);
  fresh_.resize(set_bytes_ + level_bytes_ + kBytePadding);
  for (std::size_t set = 0; set < plan.sum_sets.size(); ++set) {
    if (!plan.sum_sets[set].holds_zero) continue;
    const int first_bit = first_bit_of_set_[set];
    for (const int bit : {first_bit, first_bit + ring_.modulus()}) sets_[bit / 8] |= 1 << bit % 8;
  }
}

void Sieve::bind_batches(const SievePlan::Marks& marks, bool direct, std::vector<Batch>& batches) {
  batches.resize(std::ranges::count_if(marks, [](const auto& list) { return !list.empty(); }));
  const int family_bits = 64 * ResidueSet::padded_words(ring_.modulus());
  auto batch = batches.begin();
  for (int older = 0; older < kMaxTerms; ++older) {
    const int count = static_cast<int>(marks[older].size());
    if (count == 0) continue;
    const int stride = (count + kLanePadding - 1) / kLanePadding * kLanePadding;
    const auto rows = [stride](int number) { return static_cast<std::size_t>(number) * stride; };
    batch->factors.values.assign(rows(1 + older), 0);
    batch->first_bits.resize(stride);
    batch->products.reserve(rows(max_columns_ * older));
    batch->scratch.resize(rows(2 + older));
    for (int i = 0; i < count; ++i) {
      const auto& [target, multipliers] = marks[older][i];
      batch->first_bits[i] =
          direct ? family_of_factor_[target] * family_bits : first_bit_of_set_[target];
      for (int slot = 0; slot <= older; ++slot) {
        batch->factors.values[rows(slot) + i] = multipliers_[multipliers[slot]];
      }
    }
    batch->factors.divide(ring_.modulus());
    batch->view = {ring_.modulus(),
                   count,
                   stride,
                   older,
                   batch->factors.from(0),
                   batch->first_bits.data(),
                   batch->products.data(),
                   batch->scratch.data()};
    ++batch;
  }
}

}  // namespace qcsweep::smc
