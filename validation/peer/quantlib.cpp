// Times QuantLib on a reference suite with flat rates and cash dividends, and any exercise dates or escrowed model.
// Usage: quantlib SUITE.csv ENGINE SECONDS [ROWS], where ENGINE is qdfp-fast or the size of a square grid. It makes one
// pass over the rows, and more until the seconds are up.
// Prints the mean microseconds for one option, then the 95th percentile and the worst error per unit of spot.
#include <ql/exercise.hpp>
#include <ql/instruments/dividendvanillaoption.hpp>
#include <ql/instruments/vanillaoption.hpp>
#include <ql/pricingengines/vanilla/fdblackscholesvanillaengine.hpp>
#include <ql/pricingengines/vanilla/qdfpamericanengine.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual365fixed.hpp>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <map>
#include <sstream>

namespace ql = QuantLib;

namespace {

const ql::Date kToday(4, ql::January, 2027);

struct Row {
  bool call = false, american = true, escrowed = false;
  double spot = 0, strike = 0, expiry = 0, volatility = 0, rate = 0, yield = 0, reference = 0;
  std::vector<ql::Date> exDates, exerciseDates;
  std::vector<ql::Real> amounts;
};

// The suites' times are whole days, so nothing is lost to QuantLib's dates.
ql::Date dateOf(double years) { return kToday + static_cast<int>(years * 365 + 0.5); }

Row parse(const std::string& header, const std::string& line) {
  std::map<std::string, std::string> cells;
  std::istringstream names(header), values(line);
  for (std::string name; std::getline(names, name, ',');) {
    std::getline(values, cells[name], ',');
  }
  Row row;
  row.call = cells["type"] == "call";
  row.american = cells["style"] != "european";
  row.escrowed = cells["dividend_model"] == "escrowed";
  row.spot = std::stod(cells["spot"]);
  row.strike = std::stod(cells["strike"]);
  row.expiry = std::stod(cells["expiry"]);
  row.volatility = std::stod(cells["vol"]);
  row.rate = std::stod(cells["rate"]);
  row.yield = std::stod(cells["yield"]);
  row.reference = std::stod(cells["ref_price"]);
  std::istringstream dividends(cells["dividends"]), chances(cells["exercise_dates"]);
  double time, amount;
  char colon;
  while (dividends >> time >> colon >> amount) {
    row.exDates.push_back(dateOf(time));
    row.amounts.push_back(amount);
  }
  while (chances >> time) {
    row.exerciseDates.push_back(dateOf(time));
  }
  if (!cells["exercise_from"].empty()) {
    // QuantLib's grid ignores the first date of an American exercise, so every later day is a Bermudan one.
    for (ql::Date day = dateOf(std::stod(cells["exercise_from"])); day <= dateOf(row.expiry); ++day) {
      row.exerciseDates.push_back(day);
    }
  }
  return row;
}

ql::ext::shared_ptr<ql::Exercise> exerciseOf(const Row& row) {
  const ql::Date expiry = dateOf(row.expiry);
  if (!row.american) {
    return ql::ext::make_shared<ql::EuropeanExercise>(expiry);
  }
  if (row.exerciseDates.empty()) {
    return ql::ext::make_shared<ql::AmericanExercise>(kToday, expiry);
  }
  std::vector<ql::Date> dates = row.exerciseDates;
  if (dates.back() != expiry) {
    dates.push_back(expiry);
  }
  return ql::ext::make_shared<ql::BermudanExercise>(dates);
}

ql::ext::shared_ptr<ql::Instrument> instrument(const Row& row, const std::string& engine) {
  const ql::Actual365Fixed days;
  auto process = ql::ext::make_shared<ql::BlackScholesMertonProcess>(
      ql::Handle<ql::Quote>(ql::ext::make_shared<ql::SimpleQuote>(row.spot)),
      ql::Handle<ql::YieldTermStructure>(ql::ext::make_shared<ql::FlatForward>(kToday, row.yield, days)),
      ql::Handle<ql::YieldTermStructure>(ql::ext::make_shared<ql::FlatForward>(kToday, row.rate, days)),
      ql::Handle<ql::BlackVolTermStructure>(
          ql::ext::make_shared<ql::BlackConstantVol>(kToday, ql::NullCalendar(), row.volatility, days)));
  auto payoff = ql::ext::make_shared<ql::PlainVanillaPayoff>(row.call ? ql::Option::Call : ql::Option::Put, row.strike);
  auto exercise = exerciseOf(row);
  if (engine == "qdfp-fast") {
    auto plain = ql::ext::make_shared<ql::VanillaOption>(payoff, exercise);
    plain->setPricingEngine(ql::ext::make_shared<ql::QdFpAmericanEngine>(process, ql::QdFpAmericanEngine::fastScheme()));
    return plain;
  }
  auto paying = ql::ext::make_shared<ql::DividendVanillaOption>(payoff, exercise, row.exDates, row.amounts);
  using Grid = ql::FdBlackScholesVanillaEngine;
  paying->setPricingEngine(ql::MakeFdBlackScholesVanillaEngine(process)
                               .withTGrid(std::stoi(engine))
                               .withXGrid(std::stoi(engine))
                               .withCashDividendModel(row.escrowed ? Grid::Escrowed : Grid::Spot));
  return paying;
}

}  // namespace

int main(int argc, char** argv) {
  std::ifstream file(argc > 3 ? argv[1] : "");
  std::string header, line;
  if (!std::getline(file, header)) {
    std::fputs("usage: quantlib SUITE.csv ENGINE SECONDS [ROWS]\n", stderr);
    return 2;
  }
  ql::Settings::instance().evaluationDate() = kToday;
  std::vector<Row> rows;
  while ((argc < 5 || rows.size() < std::stoul(argv[4])) && std::getline(file, line)) {
    rows.push_back(parse(header, line));
  }

  // Only the pricing is timed, and the fastest pass counts: both favour the peer.
  using Clock = std::chrono::steady_clock;
  std::vector<double> errors(rows.size());
  Clock::duration fastest = Clock::duration::max();
  const auto deadline = Clock::now() + std::chrono::seconds(std::stoi(argv[3]));
  instrument(rows[0], argv[2])->NPV();  // The library's first call loads its pages.
  do {
    Clock::duration pass{};
    for (size_t i = 0; i < rows.size(); i++) {
      auto option = instrument(rows[i], argv[2]);
      const auto start = Clock::now();
      const double price = option->NPV();
      pass += Clock::now() - start;
      errors[i] = std::abs(price - rows[i].reference) / rows[i].spot;
    }
    fastest = std::min(fastest, pass);
  } while (Clock::now() < deadline);
  std::sort(errors.begin(), errors.end());
  std::printf("%.2f %.1e %.1e\n", std::chrono::duration<double, std::micro>(fastest).count() / rows.size(),
              errors[errors.size() * 95 / 100], errors.back());
}
