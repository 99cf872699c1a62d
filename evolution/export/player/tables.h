/* ---- The learnt value's tables ---- */
#pragma once

/* The value is a sum of weights, one for each place. A place is a few cells or gauges, and what
 * they hold picks the weight from the place's table. */
#define PLACES 1
#define WEIGHTS 1
/* A dial is a gauge whose levels are merged into a few bands. */
#define DIALS 1
/* A link joins a cell or a dial to one of the places that read it. */
#define LINKS 1
#if WITH_LAYERS
/* A layer is 64 neurons that each add up a weight for every piece and band, as their charge. Their
 * weights follow the tables': rows with a column for every neuron of every layer, then one more
 * row with the charges of an empty position, and then each layer's weights in the sum. */
#define LAYERS 1
#define FIRST_ROW 1
#define ROWS 1

/* The entry of this place says which 64 weights count, from these on. */
static const struct {
  int32_t place, outputs;
} kLayers[LAYERS] = {
    /* @layers */
};
#endif

/* A gauge is a number about a position. */
typedef enum {
  Chance,
  Moves,
  MovesParity,
  ScoreLead,
  Filled,
  FilledParity,
  Pieces,
  PieceLead,
  Number,
  NumberLead,
  Turn,
  NoMoreGauges
} GaugeKind;

typedef struct {
  GaugeKind kind;
  /* The kind of piece or the game's number, and for a lead the opponent's. */
  int index, twin;
  int levels, dials;
} Gauge;

static const Gauge kGauges[] = {
    /* @gauges */
    {NoMoreGauges, 0, 0, 0, 0}};

/* The amount at which each level begins, gauge after gauge. */
static const float kLevelStarts[] = {
    /* @level_starts */
    0};

/* The places, links, bands and weights, as unpack() reads them. */
#define PACKED_WIDTH 120
#define WEIGHT_ORDER 4
static const char kPacked[][PACKED_WIDTH + 1] = {
    /* @packed */
    ""};
