#include "cli/options/command_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <sstream>

#include "cli/options/config_file.hpp"
#include "cli/options/suggestion.hpp"

namespace qcsweep::cli {
namespace {

namespace po = boost::program_options;

po::options_description describe_options(const Command& command) {
  constexpr unsigned kHelpWidth = 100;
  po::options_description described("Options", kHelpWidth);
  for (const Option& option : options_of(command)) {
    const std::string help = help_of(option);
    if (option.value.empty()) {
      described.add_options()(option.name.c_str(), help.c_str());
    } else {
      described.add_options()(option.name.c_str(),
                              po::value<std::string>()->value_name(option.value), help.c_str());
    }
  }
  described.add_options()("help,h", "show this text");
  return described;
}

/// `hint` is a suggestion(), which ends its sentence.
InputError usage_error(const Command& command, const char* cause, const std::string& hint = "") {
  return InputError(fmt::format("{}{} 'qcsweep {} --help'", cause,
                                hint.empty() ? "; see" : hint + " See", command.name));
}

std::vector<po::option> split_into_options(const Command& command,
                                           const std::vector<std::string>& words) {
  // Without guessing, an option added later cannot change what an abbreviation means.
  constexpr int kStyle =
      po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  const po::options_description described = describe_options(command);
  try {
    return po::command_line_parser(words).options(described).style(kStyle).run().options;
  } catch (const po::unknown_option& error) {
    std::string word = error.get_option_name();
    word.erase(0, word.find_first_not_of('-'));
    const std::string hint =
        suggestion(word.substr(0, word.find('=')), long_names(options_of(command)), "--");
    throw usage_error(command, error.what(), hint);
  } catch (const po::error& error) {
    throw usage_error(command, error.what());
  }
}

std::string shell_word(const std::string& word) {
  constexpr const char* kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+,-./:=@_";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

void check_operand_count(const Command& command, const std::vector<std::string>& operands) {
  if (std::ssize(operands) < command.operands.least) {
    throw InputError("an argument is missing; usage: " + usage_line(command));
  }
  if (std::ssize(operands) > command.operands.most) {
    throw InputError(fmt::format("unexpected argument '{}'; usage: {}",
                                 operands[command.operands.most], usage_line(command)));
  }
}

}  // namespace

std::vector<Option> options_of(const Command& command) {
  std::vector<Option> options = command.options;
  if (command.lead != nullptr) {
    options.push_back({"threads", "COUNT",
                       "workers (default: the cores that this process may use; under MPI, 1 for "
                       "each rank)"});
  }
  return options;
}

std::vector<std::string> long_names(const std::vector<Option>& options) {
  std::vector<std::string> names(options.size());
  std::ranges::transform(options, names.begin(), long_name);
  return names;
}

std::string help_of(const Option& option) {
  return option.help + (option.fallback.empty() ? "" : " (default: " + option.fallback + ")");
}

std::string usage_line(const Command& command) {
  const std::string& operands = command.operands.usage;
  return fmt::format("qcsweep {} {}{}[options]", command.name, operands,
                     operands.empty() ? "" : " ");
}

Arguments parse_command_line(const Command& command, const std::vector<std::string>& words) {
  Arguments::Values values;
  std::vector<std::string> operands;
  for (const po::option& option : split_into_options(command, words)) {
    const std::string text = option.value.empty() ? "" : option.value.front();
    const std::string origin = "--" + option.string_key;
    if (option.string_key.empty()) {
      operands.push_back(text);
    } else if (!values.emplace(option.string_key, Arguments::Value{text, origin}).second) {
      throw InputError("the option " + origin + " is given twice");
    }
  }
  check_operand_count(command, operands);

  // merge and emplace keep what is there, so the command line wins.
  if (values.contains("config"))
    values.merge(read_config(values["config"].text, options_of(command)));
  for (const Option& option : options_of(command)) {
    if (option.fallback.empty()) continue;
    const std::string name = long_name(option);
    values.emplace(name, Arguments::Value{option.fallback, "--" + name, false});
  }

  std::string line = "qcsweep " + command.name;
  for (const std::string& word : words) line += " " + shell_word(word);
  return {std::move(values), std::move(operands), std::move(line)};
}

std::string help_text(const Command& command) {
  std::ostringstream text;
  text << "qcsweep " << command.name << ": " << command.summary << "\n\nUsage:\n  "
       << usage_line(command) << "\n\n"
       << describe_options(command) << "\nExample:\n  " << command.example << "\n";
  return text.str();
}

}  // namespace qcsweep::cli
