#include "qcsweep/plan/design/state.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>

#include "qcsweep/core/code/input_error.hpp"
#include "qcsweep/core/store/hdf5_file.hpp"

namespace qcsweep::design {
namespace {

using store::Table;

constexpr store::FileKind kStateFile{"qcsweep design", "state file of design", 1};
/// Older files lack these, and their candidates take the defaults.
constexpr std::array<std::string_view, 2> kLaterColumns{"threshold_ber", "ace_weight"};

/// What measurements depend on, by the names of the options.
std::vector<std::pair<std::string, std::string>> settings_of(const Brief& brief) {
  const Request& request = brief.request;
  const Start& start = request.start;
  const sim::DecoderSettings& decoder = request.decoder;
  const sim::LinkSettings& link = request.link;
  const sim::FixedPoint& fixed = decoder.fixed;
  const auto text = [](auto... values) {
    return fmt::format("{}", fmt::join(std::tuple(values...), ","));
  };
  const auto goal = [&](bool ber) {
    return text(request.goal && request.goal->ber == ber ? request.goal->rate : 0);
  };
  const bool awgn = link.channel == sim::ChannelKind::kAwgn;
  return {{"length", text(start.length)},
          {"rate", text(brief.rate)},
          {"lifting", text(start.lifting)},
          {"m", text(start.rows)},
          {"n", text(start.columns)},
          {"latency", text(decoder.window * start.columns)},
          {"base", start.new_base ? "new" : "same"},
          {"keep-columns", fmt::format("{}", fmt::join(start.kept, ","))},
          {"max-ones", text(request.max_ones)},
          {"max-degree", text(request.max_degree)},
          {"channel", to_string(link.channel)},
          {"target-fer", goal(false)},
          {"target-ber", goal(true)},
          {awgn ? "ebn0" : "probability", text(request.point)},
          {"modulation", to_string(link.modulation)},
          {"interleaver", to_string(link.interleaver)},
          {"count", to_string(link.counted)},
          {"source", to_string(link.source)},
          {"schedule", to_string(decoder.schedule)},
          {"algorithm", to_string(decoder.algorithm)},
          {"scale", text(decoder.scale)},
          {"offset", text(decoder.offset)},
          {"bits", text(fixed.channel_bits, fixed.message_bits, fixed.total_bits)},
          {"step", text(fixed.step)},
          {"iterations", text(decoder.iterations)},
          {"window-stop", to_string(decoder.window_stop)}};
}

/// The columns of /race and /candidates. Counts lie far below 2^53, so all are reals.
template <class AnyField, class Visit>
void visit_race(AnyField& field, Visit visit) {
  visit("draws", field.draws);
  visit("core_seconds", field.seconds);
  visit("entrants", field.entrants);
  visit("level", field.level);
  visit("least_lag", field.least_lag);
  visit("waterfall_level", field.scale.level);
  visit("waterfall_deviate", field.scale.deviate);
  visit("waterfall_slope", field.scale.slope);
  visit("bit_share", field.scale.bit_share);
  visit("frame_seconds", field.scale.frame_time);
}

template <class Visit>
void visit_candidate(int& id, Candidate& candidate, Visit visit) {
  Strain& strain = candidate.strain;
  // An error of 0 stands for no measurement.
  Figure measured = candidate.measured.value_or(Figure{});
  visit("candidate", id);
  visit("stage", candidate.stage);
  visit("rows", strain.base.pattern.rows);
  visit("columns", strain.base.pattern.columns);
  visit("lifting", strain.base.pattern.lifting);
  visit("greatest_m_h", strain.memory);
  visit("threshold_iterations", strain.recipe.iterations);
  visit("threshold_ber", strain.recipe.target);
  visit("crowding", strain.recipe.crowding);
  visit("ace_weight", strain.recipe.ace_weight);
  visit("greatest_edges", strain.recipe.edges);
  visit("greatest_degree", strain.recipe.greatest_degree);
  visit("price", candidate.price);
  visit("waterfall_frames", candidate.waterfall.frames);
  visit("waterfall_errors", candidate.waterfall.frame_errors);
  visit("log_rate", measured.value);
  visit("log_rate_error", measured.error);
  visit("legacy", candidate.legacy);
  candidate.measured = measured.error > 0 ? std::optional(measured) : std::nullopt;
}

/// Gathers a table from visits, row by row.
class RealColumns {
 public:
  void operator()(const char* name, double value) {
    auto column = std::ranges::find(columns_, name, &Table::Column::name);
    if (column == columns_.end()) column = columns_.insert(column, {name, Table::Reals{}});
    std::get<Table::Reals>(column->values).push_back(value);
  }
  [[nodiscard]] Table table() const { return Table(columns_); }

 private:
  std::vector<Table::Column> columns_;
};

Table integer_table(std::initializer_list<const char*> names) {
  std::vector<Table::Column> columns;
  for (const char* name : names) columns.push_back({name, Table::Integers{}});
  return Table(std::move(columns));
}

[[noreturn]] void damaged(const std::filesystem::path& path, const char* what) {
  throw InputError(fmt::format("{} is damaged: its {} cannot be right", path.string(), what));
}

auto reader_of(const std::filesystem::path& path, const Table& table, std::size_t row) {
  return [&path, &table, row]<class Value>(const char* name, Value& value) {
    if (std::ranges::count(kLaterColumns, name) > 0 &&
        std::ranges::count(table.columns(), name, &Table::Column::name) == 0) {
      return;
    }
    const double stored = row < table.rows() ? table.reals(name)[row] : NAN;
    const double most = std::is_same_v<Value, int> ? INT32_MAX : 0x1p53;
    if (!(std::abs(stored) <= most) || (std::is_integral_v<Value> && stored < 0))
      damaged(path, name);
    value = static_cast<Value>(stored);
  };
}

void read_candidates(const std::filesystem::path& path, const store::Hdf5Reader& file,
                     Field& field) {
  const Table candidates = file.table("/candidates");
  for (std::size_t row = 0; row < candidates.rows(); ++row) {
    int id = 0;
    Candidate candidate;
    visit_candidate(id, candidate, reader_of(path, candidates, row));
    if (id > field.entrants || candidate.waterfall.frame_errors > candidate.waterfall.frames ||
        candidate.strain.recipe.ace_weight < 0 || !field.candidates.emplace(id, candidate).second) {
      damaged(path, "candidates");
    }
  }
  const auto owner = [&](const Table& table, std::size_t row) -> Strain& {
    const auto found = field.candidates.find(table.small_integer("candidate", row));
    const int column = table.small_integer("column", row);
    if (found == field.candidates.end() || column < 0 ||
        column >= found->second.strain.base.pattern.columns) {
      damaged(path, "columns");
    }
    return found->second.strain;
  };
  const Table circulants = file.table("/circulants");
  for (std::size_t k = 0; k < circulants.rows(); ++k) {
    Strain& strain = owner(circulants, k);
    Protograph& code = strain.base.pattern;
    const Circulant edge{circulants.small_integer("row", k), circulants.small_integer("column", k),
                         circulants.small_integer("shift", k)};
    if (edge.row < 0 || edge.row >= code.rows || edge.shift < 0 ||
        edge.shift > std::max(code.lifting - 1, strain.memory) ||
        (!code.circulants.empty() && edge <= code.circulants.back())) {
      damaged(path, "circulants");
    }
    code.circulants.push_back(edge);
  }
  const Table columns = file.table("/columns");
  for (std::size_t k = 0; k < columns.rows(); ++k) {
    lift::Base& base = owner(columns, k).base;
    const int column = columns.small_integer("column", k);
    if (columns.small_integer("kept", k) != 0) base.kept.push_back(column);
    if (columns.small_integer("punctured", k) != 0) base.pattern.punctured.push_back(column);
  }
}

}  // namespace

void save_field(const std::filesystem::path& path, const Brief& brief, const Field& field) {
  Table request({{"option", Table::Texts{}}, {"value", Table::Texts{}}});
  for (const auto& [option, value] : settings_of(brief)) request.add_row({option, value});
  RealColumns race;
  visit_race(field, std::ref(race));
  RealColumns candidates;
  Table circulants = integer_table({"candidate", "row", "column", "shift"});
  Table columns = integer_table({"candidate", "column", "kept", "punctured"});
  for (auto [number, candidate] : field.candidates) {
    // One that is being bred is not there yet.
    if (number != kInput && candidate.price == 0 && candidate.waterfall.frames == 0) continue;
    int id = number;
    visit_candidate(id, candidate, std::ref(candidates));
    const lift::Base& base = candidate.strain.base;
    const auto add = [&](Table& table, std::int64_t a, std::int64_t b, std::int64_t c) {
      table.add_row({std::int64_t{id}, a, b, c});
    };
    for (const auto [row, column, shift] : base.pattern.circulants)
      add(circulants, row, column, shift);
    for (int column = 0; column < base.pattern.columns; ++column) {
      add(columns, column, std::ranges::count(base.kept, column),
          std::ranges::count(base.pattern.punctured, column));
    }
  }
  store::write_hdf5(path, kStateFile, [&](const store::Hdf5Writer& file) {
    file.write("/request", request);
    file.write("/race", race.table());
    file.write("/candidates",
               circulants.rows() > 0 ? candidates.table() : integer_table({"candidate"}));
    file.write("/circulants", circulants);
    file.write("/columns", columns);
  });
}

Field load_field(const std::filesystem::path& path, const Brief& brief) {
  Field field;
  const auto refuse = [&](const std::string& what) {
    throw InputError(
        fmt::format("{} is of a design with another {}; give the same, or another `state`",
                    path.string(), what));
  };
  store::read_hdf5(path, kStateFile, [&](const store::Hdf5Reader& file) {
    const Table request = file.table("/request");
    const Table::Texts& options = request.texts("option");
    for (const auto& [option, value] : settings_of(brief)) {
      const auto stored = std::ranges::find(options, option);
      if (stored == options.end() || request.texts("value")[stored - options.begin()] != value) {
        refuse("`" + option + "`");
      }
    }
    const Table race = file.table("/race");
    visit_race(field, reader_of(path, race, 0));
    read_candidates(path, file, field);
  });
  const auto input = field.candidates.find(kInput);
  if ((input != field.candidates.end()) != brief.has_input() ||
      (brief.has_input() && input->second.strain.base.pattern != *brief.request.start.code)) {
    refuse("input");
  }
  for (const auto& [id, candidate] : field.candidates) {
    const Protograph& code = candidate.strain.base.pattern;
    if (id == kInput) continue;
    if (code.columns > kMaxEdges || code.rows >= code.columns || code.lifting > kMaxBits ||
        (code.lifting == kConvolutional) != brief.is_convolutional() ||
        candidate.strain.memory > brief.request.decoder.window || !brief.admits(code)) {
      damaged(path, "codes");
    }
  }
  return field;
}

}  // namespace qcsweep::design
