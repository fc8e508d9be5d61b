// No one method finds the light words of all codes, so several take turns, with shares that double.
#include "qcsweep/solve/distance/light_words.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "qcsweep/solve/distance/enumerator.hpp"
#include "qcsweep/solve/distance/first_bounds.hpp"
#include "solve/distance/collisions.hpp"
#include "solve/distance/impulse.hpp"
#include "solve/distance/minors.hpp"
#include "solve/distance/tail_biting.hpp"

namespace qcsweep::distance {
namespace {

constexpr std::int64_t kFirstShare = 40'000;
constexpr std::int64_t kGreatestShare = std::int64_t{1} << 50;
/// With more rows, two whole block columns are a lighter word than (m + 1)! at any N.
constexpr int kMaxRowsForSureMinors = 8;
/// Narrow growth seldom reaches heavier words.
constexpr int kMaxNarrowWeight = 40;
/// A lighter search by ears takes less than setting it up, which costs so much for each bit.
constexpr int kFirstEarWeight = 14;
constexpr std::int64_t kEarSetUpWork = 100;
/// Up to this length, random information sets are the quickest method.
constexpr int kShortBits = 300;
/// The most entries of an H that is solved: 128 MiB.
constexpr double kMaxSolvedEntries = 0x1p30;

class Hunt {
 public:
  Hunt(const Protograph& code, int below, int enough, Random& random, Effort& effort,
       const Stop& stop)
      : code_(code),
        below_(below),
        enough_(enough),
        random_(random),
        effort_(effort),
        stop_(stop) {}

  Word run(Allowance allowance) {
    try {
      take_turns(allowance);
    } catch (const Stopped&) {  // in either case, the best word so far stands
    } catch (const std::bad_alloc&) {
    }
    return std::move(best_);
  }

 private:
  void take_turns(Allowance allowance) {
    // A full matrix is sure to have a word of (m + 1)! at most, so that comes first.
    if (code_.rows <= kMaxRowsForSureMinors && below_ > std::tgamma(code_.rows + 2) + 0.5) {
      offer(word_of_minors(code_, some_columns(code_.rows + 1), allowance, stop_.memory() / 2));
    }
    for (std::int64_t share = kFirstShare; !over() && !allowance.spent();
         share = std::min(2 * share, kGreatestShare)) {
      try_ears(32 * share);
      if (!over()) try_random_sets(is_short() ? 8 * share : share / 2);
      if (!over()) try_impulses(4 * share);
      if (!over()) try_minors(below_ > kMaxNarrowWeight ? 4 * share : share / 4);
      if (!over()) try_growth(share);
      if (!over()) try_periodic_words(share / 4);
      effort_.spend(1000);
    }
  }

  struct Cut {
    BinaryMatrix rows;
    BinaryMatrix columns;  ///< the transpose
    std::vector<int> bits;
  };

  bool over() {
    return below_ <= least_ || (!best_.empty() && below_ <= enough_) || effort_.spent();
  }

  void offer(Word word) {
    if (word.empty() || std::ssize(word) >= below_) return;
    below_ = static_cast<int>(word.size());
    best_ = std::move(word);
  }

  std::vector<int> some_columns(int count) {
    std::vector<int> columns(code_.columns);
    std::iota(columns.begin(), columns.end(), 0);
    random_.sample(columns, count);
    std::sort(columns.begin(), columns.end());
    effort_.spend(code_.columns);
    return columns;
  }

  void try_minors(std::int64_t share) {
    const int count = std::min(code_.rows + 1, code_.columns);
    if (count > kMaxMinorColumns) return;
    Allowance allowance(effort_, share);
    for (int left = count * code_.columns; left > 0 && !over() && !allowance.spent(); --left) {
      offer(word_of_minors(code_, some_columns(count), allowance, stop_.memory() / 2));
    }
  }

  /// Exhaustive searches of one weight after another. Where they pay, they meet a word far sooner
  /// than the other methods.
  void try_ears(std::int64_t share) {
    if (below_ - 1 > kMaxEarWeight) return;
    for (Allowance allowance(effort_, share); ears_may_pay_ && !over() && !allowance.spent();) {
      const int weight = std::min(below_ - 1, std::max(least_ + 1, kFirstEarWeight));
      if (weight != std::exchange(ear_weight_, weight)) {
        ears_may_pay_ = can_grow(code_, weight, stop_.memory() / 2);
        if (ears_may_pay_) ear_block_ = block_code_for(code_, weight);
        ears_may_pay_ = ears_may_pay_ && ears_pay(ear_block_, weight);
        if (!ears_may_pay_) return;
        ears_ = make_ear_search(ear_block_, weight);
        ear_stretch_ = {};
        allowance.spend(kEarSetUpWork * ear_block_.lifting * code_.columns);
      }
      Findings findings = ears_->search(ear_stretch_, allowance, /*count=*/false);
      if (findings.word.empty() && !findings.rest) least_ = weight + 1;
      if (findings.rest) ear_stretch_ = std::move(*findings.rest);
      offer(bits_in(code_, ear_block_, std::move(findings.word)));
    }
  }

  /// Ever wider searches, each of which goes on where the last share ended.
  void try_growth(std::int64_t share) {
    for (Allowance allowance(effort_, share); !over() && !allowance.spent();) {
      const int weight = std::min(below_ - 1, kMaxNarrowWeight);
      if (!growth_ || weight != growth_weight_) {
        if (!can_grow(code_, weight, stop_.memory() / 2)) return;
        const std::int64_t set_up = 8 * lifting_for(code_, weight) * std::ssize(code_.circulants);
        if (set_up > 2 * share) return;
        start_growth(weight);
        allowance.spend(2000 + set_up / 4);
      }
      Findings findings = growth_->search(growth_stretch_, allowance, /*count=*/false);
      offer(bits_in(code_, block_, std::move(findings.word)));
      if (findings.rest) {
        growth_stretch_ = std::move(*findings.rest);
      } else if (weight == std::min(below_ - 1, kMaxNarrowWeight)) {
        ++growths_done_;
        growth_.reset();
      }
    }
  }

  void start_growth(int weight) {
    growth_.reset();
    block_ = block_code_for(code_, weight);
    growth_weight_ = weight;
    growth_stretch_ = {};
    growth_ = suits_trails(block_)
                  ? make_trail_search(block_, weight, 3 + growths_done_ / 3, growths_done_ % 3)
                  : make_cover_search(block_, weight, 3 + growths_done_);
  }

  /// A word that repeats p times round the circulants is a word of a code p times shorter.
  void try_periodic_words(std::int64_t share) {
    std::vector<int> primes;
    for (int rest = code_.lifting, p = 2; p <= rest && p < below_; ++p) {
      if (rest % p == 0) primes.push_back(p);
      while (rest % p == 0) rest /= p;
    }
    for (const int repeats : primes) {
      const int period = code_.lifting / repeats;
      const Protograph quotient = quotient_code(code_, period);
      Hunt hunt(quotient, (below_ - 1) / repeats + 1, enough_ / repeats, random_, effort_, stop_);
      Word word;
      for (const int bit : hunt.run(Allowance(effort_, share / std::ssize(primes)))) {
        for (int x = bit % period; x < code_.lifting; x += period) {
          word.push_back(bit / period * code_.lifting + x);
        }
      }
      std::sort(word.begin(), word.end());
      offer(std::move(word));
    }
  }

  [[nodiscard]] bool is_short() const {
    return code_.lifting != kConvolutional &&
           std::int64_t{code_.lifting} * code_.columns <= kShortBits;
  }

  /// Goes on from the information set at which the last share ended.
  void try_random_sets(std::int64_t share) {
    if (!walk_ || code_.lifting == kConvolutional) {
      std::optional<Cut> all = cut(code_.columns, share);
      if (!all) return;
      random_.sample(all->bits, all->bits.size());
      walk_.emplace(all->columns, all->bits, Allowance(effort_));
    }
    try_collisions(*walk_, share);
  }

  /// One share in three takes only some block columns. That lowers the rate, and a word within
  /// them is then far more likely to miss the information set.
  void try_impulses(std::int64_t share) {
    const int spare = code_.columns - code_.rows;
    const bool all = spare <= 1 || code_.lifting == 1 || random_.below(3) != 0;
    Allowance allowance(effort_, share);
    std::optional<Cut> part =
        cut(all ? code_.columns : code_.rows + 1 + random_.below(spare - 1), share);
    while (part && !over()) {
      const std::int64_t before = effort_.work();
      order_by_impulse(part->rows, part->bits, random_, allowance);
      SystematicForm form(part->columns, part->bits, Allowance(effort_));
      try_collisions(form, (effort_.work() - before) / 8);
      if (allowance.spent()) return;
    }
  }

  /// H, for a convolutional code at some length, and the bits of `count` block columns. Nothing if
  /// solving it would take much more than the share.
  std::optional<Cut> cut(int count, std::int64_t share) {
    const bool block = code_.lifting != kConvolutional;
    const std::int64_t memory = block ? 0 : memory_order(code_);
    const std::int64_t length =
        block ? code_.lifting : 1 + random_.below(1 + (code_.rows + 1) * memory);
    const double rows = static_cast<double>((length + memory) * code_.rows);
    const double bits = static_cast<double>(length * count);
    const double ones = static_cast<double>(length * std::ssize(code_.circulants));
    // Two solved forms, and H as lists of its rows and of its columns.
    const double bytes =
        rows * bits / 4 + 20 * ones + 80 * (rows + static_cast<double>(length * code_.columns));
    if (rows * bits > kMaxSolvedEntries || 2 * bytes > static_cast<double>(stop_.memory()) ||
        std::max(rows, ones) > kMaxGrownOnes ||
        SystematicForm::work(rows, bits) + 100 * ones > 2.0 * static_cast<double>(share)) {
      return std::nullopt;
    }
    Cut part{block ? expand(code_, stop_) : terminate(code_, static_cast<int>(length)), {}, {}};
    part.columns = transposed(part.rows, stop_);
    for (const int column : some_columns(count)) {
      for (int x = 0; x < length; ++x) {
        part.bits.push_back(block ? column * code_.lifting + x : x * code_.columns + column);
      }
    }
    effort_.spend(std::llround(100 * ones));
    return part;
  }

  void try_collisions(SystematicForm& form, std::int64_t share) {
    for (const Allowance allowance(effort_, share); !over();) {
      Word word = find_by_collisions(form, below_, random_, allowance);
      if (word.empty()) return;
      if (code_.lifting == kConvolutional) {
        const int delay = word.front() / code_.columns * code_.columns;
        for (int& bit : word) bit -= delay;
      }
      offer(std::move(word));
    }
  }

  const Protograph& code_;
  int below_;
  int enough_;
  Random& random_;
  Effort& effort_;
  const Stop& stop_;
  int least_ = 1;  ///< no word is lighter
  Word best_;

  Protograph ear_block_;
  std::unique_ptr<Enumerator> ears_;
  Stretch ear_stretch_;
  int ear_weight_ = 0;
  bool ears_may_pay_ = suits_trails(code_);

  std::optional<SystematicForm> walk_;
  Protograph block_;
  std::unique_ptr<Enumerator> growth_;
  Stretch growth_stretch_;
  int growth_weight_ = 0;
  int growths_done_ = 0;
};

}  // namespace

Word find_lightest_word(const Protograph& code, int below, int enough, std::uint64_t seed,
                        Effort& effort, std::int64_t memory) {
  Random random(seed);
  const Stop stop([&] { return effort.stopped_now(); }, memory);
  return Hunt(code, below, enough, random, effort, stop).run(Allowance(effort));
}

}  // namespace qcsweep::distance
