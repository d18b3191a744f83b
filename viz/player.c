#include "viz/player.h"

#include <math.h>
#include <time.h>

static const struct {
    double cycles_a_second;
    const char *name;
} SPEEDS[] = {
    {1, "1 cycle/s"},      {3, "3 cycles/s"},     {10, "10 cycles/s"},      {30, "30 cycles/s"},
    {100, "100 cycles/s"}, {1e3, "1K cycles/s"},  {1e4, "10K cycles/s"},    {1e5, "100K cycles/s"},
    {1e6, "1M cycles/s"},  {1e7, "10M cycles/s"}, {INFINITY, "full speed"},
};

enum { SPEED_COUNT = sizeof SPEEDS / sizeof *SPEEDS, SPEED_AT_FIRST = 2 };
enum { SLICE_LEAST = 1 << 16, SLICE_BACK = 1 << 20 };

static const double FRAME_SECONDS = 1.0 / 60, WORK_SECONDS = 0.025, SLICE_SECONDS = 0.005;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

Player player_new(Debugger *debugger) {
    return (Player){.debugger = debugger, .speed = SPEED_AT_FIRST};
}

static double rate(const Player *player) {
    return player->motion.kind == MOTION_RUN ? SPEEDS[player->speed].cycles_a_second : INFINITY;
}

static Pause seek(Timeline *timeline, uint64_t target, uint64_t budget) {
    bool near = target <= timeline->furthest || target - timeline->furthest <= budget;
    Stop stop = timeline_seek(timeline, near ? target : timeline->furthest + budget);
    if (timeline->machine->cycles >= target)
        return PAUSE_ARRIVED;
    return stop == STOP_HALTED         ? PAUSE_HALTED
           : stop == STOP_INPUT_WANTED ? PAUSE_INPUT_WANTED
                                       : PAUSE_BUDGET;
}

static Pause move(Debugger *debugger, Motion motion, uint64_t budget) {
    if (motion.kind == MOTION_SEEK)
        return seek(debugger->timeline, motion.target, budget);
    return (motion.backwards ? debugger_back : debugger_forward)(debugger, motion.until, budget);
}

// Returns its size. Going back costs a replay however short the way, so there the size is fixed.
static uint64_t take_slice(Player *player, double most) {
    uint64_t size = player->motion.backwards ? SLICE_BACK : player->slice;
    bool whole = (double)size <= most;
    size = whole ? size : (uint64_t)most;
    double start = now();
    player->pause = move(player->debugger, player->motion, size);
    if (now() - start > SLICE_SECONDS)
        player->slice -= player->slice > SLICE_LEAST ? player->slice / 2 : 0;
    else if (whole && !player->motion.backwards)
        player->slice *= 2;
    if (player->pause == PAUSE_INPUT_WANTED)
        player->starved = player->motion;
    if (player->pause != PAUSE_BUDGET)
        player->motion = (Motion){0};
    return size;
}

bool player_advance(Player *player) {
    double start = now(), speed = rate(player);
    double due = isinf(speed) ? INFINITY : floor((start - player->paid_until) * speed);
    if (player->motion.kind == MOTION_NONE || due < 1)
        return false;
    // Cycles that there is no time for are forgiven.
    player->paid_until = isinf(speed) ? start : player->paid_until + due / speed;
    do
        due -= (double)take_slice(player, due);
    while (player->motion.kind != MOTION_NONE && due >= 1 && now() - start < WORK_SECONDS);
    return true;
}

int player_delay(const Player *player) {
    if (player->motion.kind == MOTION_NONE)
        return -1;
    if (isinf(rate(player)))
        return 0;
    double next = player->paid_until + fmax(1 / rate(player), FRAME_SECONDS);
    return (int)ceil(fmax(next - now(), 0) * 1000);
}

void player_stop(Player *player) {
    player->motion = player->starved = (Motion){0};
    player->pause = PAUSE_BUDGET;
}

void player_start(Player *player, Motion motion) {
    player_stop(player);
    player->motion = motion;
    player->slice = SLICE_LEAST;
    player->paid_until = now() - 1 / rate(player);
    player_advance(player);
}

void player_step_cycle(Player *player, bool backwards) {
    player_stop(player);
    player->pause = move(player->debugger, (Motion){MOTION_STEP, .backwards = backwards}, 1);
}

void player_change_speed(Player *player, int steps) {
    double speed = (double)player->speed + steps;
    player->speed = (size_t)fmin(fmax(speed, 0), SPEED_COUNT - 1);
    player->paid_until = now();
}

const char *player_speed_name(const Player *player) {
    return SPEEDS[player->speed].name;
}
