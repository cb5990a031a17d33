// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pending frame, and the work that takes it to the glass.
 *
 * Commits convert into the pending frame and return. The work takes a copy,
 * compares it with the glass and does what the policy says, so frames that
 * arrive during a refresh merge, and the newest is always the one shown.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include <drm/drm_device.h>
#include <drm/drm_managed.h>

#include "epaper_compat.h"
#include "epaper_worker.h"

#define DEFAULT_FULL_AFTER	30
#define DEFAULT_FULL_BURST	20
#define DEFAULT_MAINTENANCE_S	(24 * 60 * 60)
#define DOUBT_INTERVAL_MS	60000

enum urgency {
	NORMAL,
	BEFORE_SUSPEND,		/* no time to wait for more pieces */
	LAST_CHANCE,		/* nor for a token or the next retry */
};

static enum epaper_state current_state(const struct epaper_worker *worker)
{
	if (worker->failures)
		return EPAPER_STATE_ERROR;
	if (worker->refreshing)
		return EPAPER_STATE_REFRESHING;
	if (worker->throttled)
		return EPAPER_STATE_THROTTLED;
	if (worker->dirty || worker->forced || worker->commits)
		return EPAPER_STATE_PENDING;

	return EPAPER_STATE_IDLE;
}

static void announce(struct epaper_worker *worker)
{
	enum epaper_state state = current_state(worker);

	if (state == worker->state)
		return;

	worker->state = state;
	sysfs_notify(&worker->dev->kobj, "epaper", "state");
}

/* Has the work look at things again. */
void epaper_worker_kick(struct epaper_worker *worker)
{
	lockdep_assert_held(&worker->lock);

	announce(worker);
	if (!worker->stopped)
		queue_work(system_long_wq, &worker->work);
}

/* An ordinary timer would be hours late for the daily refresh, and not count time suspended. */
static void come_back_at(struct epaper_worker *worker, ktime_t when)
{
	if (when == KTIME_MAX || worker->stopped)
		hrtimer_try_to_cancel(&worker->timer);
	else
		hrtimer_start(&worker->timer, when, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart timer_expired(struct hrtimer *timer)
{
	struct epaper_worker *worker = container_of(timer, struct epaper_worker, timer);

	queue_work(system_long_wq, &worker->work);
	return HRTIMER_NORESTART;
}

/* One line for a fault, however often it is retried. */
static void note_failure(struct epaper_worker *worker, const char *fault)
{
	if (!worker->failures++) {
		strscpy(worker->fault, fault);
		dev_err(worker->dev, "%s\n", fault);
	}
	worker->stats.failed++;
	worker->retry_at = ktime_add_ms(ktime_get_boottime(),
					epaper_policy_retry_ms(worker->failures));
}

static void note_success(struct epaper_worker *worker, const struct epaper_outcome *outcome)
{
	/* A panel that has come back may have missed any refresh since it fell silent. */
	if (worker->doubted && !outcome->unconfirmed) {
		worker->glass_known = false;
		worker->glass_gray = false;
		worker->forced = worker->has_picture;
	}
	worker->doubted = outcome->unconfirmed;
	worker->retry_at = ktime_add_ms(ktime_get_boottime(), DOUBT_INTERVAL_MS);

	if (worker->failures)
		dev_info(worker->dev, "the panel works again\n");
	worker->failures = 0;
	worker->fault[0] = '\0';
}

/* Only the OTP has waveforms for other temperatures than the room's. */
static bool otp_is_better(const struct epaper_worker *worker, enum epaper_mode mode)
{
	const struct epaper_panel_mode *info = &worker->hw->panel->modes[mode];

	return epaper_thermal_is_cold(worker->thermal) && info->otp_ms && !info->otp_temperature;
}

static bool can_partial(const struct epaper_worker *worker)
{
	return worker->glass_known &&
	       epaper_panel_has_mode(worker->hw->panel, EPAPER_MODE_PARTIAL) &&
	       (otp_is_better(worker, EPAPER_MODE_PARTIAL) ||
		!otp_is_better(worker, EPAPER_MODE_FULL));
}

/* Takes the newest frame and decides about it. @area gets what differs from the glass. */
static struct epaper_plan make_plan(struct epaper_worker *worker, enum urgency urgency,
				    struct drm_rect *area)
{
	struct epaper_policy policy = worker->settings.policy;
	ktime_t now = ktime_get_boottime();
	struct epaper_demand demand = {
		.total = worker->next.width * worker->next.height,
		.forced = worker->forced,
		.can_partial = can_partial(worker),
	};

	if (urgency != LAST_CHANCE && worker->failures && ktime_before(now, worker->retry_at))
		return (struct epaper_plan) { .next = worker->retry_at };
	if (urgency == NORMAL && worker->dirty && ktime_before(now, worker->settled_at))
		return (struct epaper_plan) {
			.next = worker->settled_at, .throttled = worker->throttled,
		};
	if (!worker->has_picture)
		return (struct epaper_plan) { .next = KTIME_MAX };

	epaper_frame_copy(&worker->next, &worker->pending);
	if (worker->settings.invert)
		epaper_frame_invert(&worker->next, worker->hw->panel->red);

	if (worker->glass_known || worker->glass_gray)
		demand.changed = epaper_frame_diff(&worker->glass, &worker->next, area);
	else
		demand.changed = demand.total;

	if (worker->dirty && !demand.changed) {
		worker->dirty = false;
		worker->stats.skipped++;
	}

	if (urgency == LAST_CHANCE) {
		if (!demand.changed && !demand.forced)
			return (struct epaper_plan) { .next = KTIME_MAX };
		policy.full_interval_ms = 0;
	}

	return epaper_policy_plan(&policy, &worker->history, &demand, now);
}

/* Shows the next frame. Called without the lock. */
static int show(struct epaper_worker *worker, enum epaper_mode mode, const struct drm_rect *area,
		struct epaper_outcome *outcome)
{
	const struct epaper_panel_mode *info = &worker->hw->panel->modes[mode];
	struct epaper_job job = {
		.mode = mode,
		.from = worker->glass_known ? &worker->glass : NULL,
		.to = &worker->next,
		.area = mode == EPAPER_MODE_PARTIAL ? *area : epaper_frame_area(&worker->next),
		.lut = otp_is_better(worker, mode) ? NULL : worker->hw->waveforms.lut[mode],
		.celsius = info->otp_temperature ?: epaper_thermal_for_controller(worker->thermal),
	};
	int ret;

	ret = epaper_hw_refresh(worker->hw, &job, outcome);
	if (!ret)
		epaper_frame_copy(&worker->glass, &worker->next);
	if (!ret || outcome->driven) {
		worker->glass_known = !ret && mode != EPAPER_MODE_GRAY4;
		worker->glass_gray = !ret && mode == EPAPER_MODE_GRAY4;
	}

	return ret;
}

/* Drops the lock while the panel works. */
static void carry_out(struct epaper_worker *worker, const struct epaper_plan *plan,
		      const struct drm_rect *area)
{
	bool gray = worker->settings.policy.mode == EPAPER_REFRESH_GRAY4;
	bool full = plan->action != EPAPER_ACTION_PARTIAL;
	bool forced = worker->forced && full;
	struct epaper_outcome outcome;
	bool spent = false;
	int ret = 0;

	worker->dirty = false;
	worker->forced &= !full;
	worker->refreshing = true;
	announce(worker);
	mutex_unlock(&worker->lock);

	if (plan->action != EPAPER_ACTION_FULL)
		ret = show(worker, EPAPER_MODE_PARTIAL, area, &outcome);
	if (!ret && full) {
		ret = show(worker, gray ? EPAPER_MODE_GRAY4 : EPAPER_MODE_FULL, area, &outcome);
		spent = outcome.driven;
	}

	mutex_lock(&worker->lock);
	worker->refreshing = false;

	/* The datasheets' pause is between updates, so it starts when one ends. */
	if (spent)
		epaper_policy_spend(&worker->settings.policy, &worker->history,
				    ktime_get_boottime());

	if (ret) {
		worker->forced |= forced;
		note_failure(worker, outcome.fault);
		return;
	}

	note_success(worker, &outcome);
	epaper_policy_record(&worker->history, plan, ktime_get_boottime());
	if (full)
		worker->stats.full++;
	else
		worker->stats.partial++;
}

/* For a fault or a doubt that no refresh is due to clear. Drops the lock meanwhile. */
static void check_panel(struct epaper_worker *worker)
{
	struct epaper_outcome outcome;
	int ret;

	mutex_unlock(&worker->lock);
	ret = epaper_hw_check(worker->hw, &outcome);
	mutex_lock(&worker->lock);

	if (ret)
		note_failure(worker, outcome.fault);
	else
		note_success(worker, &outcome);
}

/* Returns false when there is nothing to do for now. */
static bool step(struct epaper_worker *worker, enum urgency urgency)
{
	struct epaper_plan plan;
	struct drm_rect area;

	plan = make_plan(worker, urgency, &area);

	/* The temperature is worth having only for a refresh, but may change its kind. */
	if (plan.action != EPAPER_ACTION_NONE && epaper_thermal_can_measure(worker->thermal)) {
		mutex_unlock(&worker->lock);
		epaper_thermal_update(worker->thermal);
		mutex_lock(&worker->lock);
		plan = make_plan(worker, urgency, &area);
	}

	worker->throttled = plan.throttled;

	if (plan.action != EPAPER_ACTION_NONE) {
		carry_out(worker, &plan, &area);
		return true;
	}

	if (urgency == NORMAL && (worker->failures || worker->doubted) && !plan.throttled &&
	    !worker->dirty) {
		/* A retry that fell due since the plan was made gets a new plan first. */
		if (plan.next != worker->retry_at &&
		    !ktime_before(ktime_get_boottime(), worker->retry_at)) {
			check_panel(worker);
			return true;
		}
		plan.next = min(plan.next, worker->retry_at);
	}

	come_back_at(worker, plan.next);
	return false;
}

static void work_fn(struct work_struct *work)
{
	struct epaper_worker *worker = container_of(work, struct epaper_worker, work);

	guard(mutex)(&worker->lock);

	while (!worker->stopped && step(worker, NORMAL))
		;
	announce(worker);
}

/* Keeps the state from reading idle between a commit's acceptance and its conversion. */
void epaper_worker_expect_commit(struct epaper_worker *worker, int change)
{
	guard(mutex)(&worker->lock);

	worker->commits += change;
	announce(worker);
}

/* Fills in the parts of @style that the settings decide. */
void epaper_worker_style(const struct epaper_worker *worker, struct epaper_style *style)
{
	lockdep_assert_held(&worker->lock);

	style->dither = worker->settings.dither;
	if (worker->settings.policy.mode == EPAPER_REFRESH_GRAY4)
		style->inks = EPAPER_INKS_GRAY4;
	else
		style->inks = worker->hw->panel->red ? EPAPER_INKS_RED : EPAPER_INKS_MONO;
}

/**
 * epaper_worker_frame_done() - hand over after drawing in the pending frame
 * @worker: the worker, with its lock held since before the drawing
 * @changed: the drawing changed a pixel
 * @piece: it may be a piece of a picture, with more to come
 */
void epaper_worker_frame_done(struct epaper_worker *worker, bool changed, bool piece)
{
	ktime_t now = ktime_get_boottime();

	if (worker->has_picture && !changed && !worker->dirty) {
		worker->stats.skipped++;
		return;
	}

	if (!worker->dirty)
		worker->first_piece = now;
	worker->settled_at = piece ? epaper_policy_settled_at(worker->first_piece, now) : now;
	worker->has_picture = true;
	worker->dirty = true;
	epaper_worker_kick(worker);
}

/* The caller kicks, once the picture has been converted again. */
void epaper_worker_set_mode(struct epaper_worker *worker, enum epaper_refresh_mode mode)
{
	lockdep_assert_held(&worker->lock);

	if (worker->settings.policy.mode == EPAPER_REFRESH_GRAY4 && mode != EPAPER_REFRESH_GRAY4) {
		epaper_frame_drop_tint(&worker->pending);
		worker->forced = worker->has_picture;
	}
	worker->settings.policy.mode = mode;
}

void epaper_worker_set_invert(struct epaper_worker *worker, bool invert)
{
	if (invert == worker->settings.invert)
		return;

	worker->settings.invert = invert;
	if (worker->has_picture)
		epaper_worker_frame_done(worker, true, false);
}

/* With nothing drawn yet, the picture to refresh is a white one. */
void epaper_worker_force(struct epaper_worker *worker)
{
	worker->has_picture = true;
	worker->forced = true;
	epaper_worker_kick(worker);
}

/* Puts the controller into deep sleep; a failure is retried like any other. */
void epaper_worker_sleep(struct epaper_worker *worker)
{
	struct epaper_outcome outcome;

	if (!epaper_hw_sleep(worker->hw, &outcome))
		return;

	guard(mutex)(&worker->lock);
	note_failure(worker, outcome.fault);
	epaper_worker_kick(worker);
}

static void clear_glass(struct epaper_worker *worker)
{
	epaper_frame_clear(&worker->pending);
	worker->settings.invert = false;
	worker->settings.policy.mode = EPAPER_REFRESH_FULL;
	worker->has_picture = true;
	worker->forced = true;
}

/**
 * epaper_worker_stop() - finish the last frame and leave the controller asleep
 * @worker: the worker
 * @for_good: the driver is leaving, rather than the system suspending
 */
void epaper_worker_stop(struct epaper_worker *worker, bool for_good)
{
	unsigned int failures;

	scoped_guard(mutex, &worker->lock) {
		worker->stopped = true;
		failures = worker->failures;
	}
	hrtimer_cancel(&worker->timer);
	cancel_work_sync(&worker->work);

	scoped_guard(mutex, &worker->lock) {
		if (for_good && worker->settings.clear_on_shutdown)
			clear_glass(worker);
		/* One attempt: a panel that has just failed must not hold things up again. */
		if (worker->failures <= failures)
			step(worker, for_good ? LAST_CHANCE : BEFORE_SUSPEND);
		announce(worker);
	}

	epaper_hw_forbid(worker->hw, true);
	epaper_worker_sleep(worker);
}

void epaper_worker_resume(struct epaper_worker *worker)
{
	epaper_hw_forbid(worker->hw, false);

	guard(mutex)(&worker->lock);
	worker->stopped = false;
	epaper_worker_kick(worker);
}

/* The worker starts out stopped. Its frames last as long as @drm, like the commits into them. */
int epaper_worker_init(struct epaper_worker *worker, struct drm_device *drm, struct epaper_hw *hw,
		       struct epaper_thermal *thermal)
{
	struct epaper_frame *frames[] = { &worker->pending, &worker->next, &worker->glass };
	const struct epaper_panel *panel = hw->panel;
	unsigned int i;

	worker->dev = drm->dev;
	worker->hw = hw;
	worker->thermal = thermal;
	worker->stopped = true;
	worker->settings.policy = (struct epaper_policy) {
		.mode = EPAPER_REFRESH_AUTO,
		.full_after = DEFAULT_FULL_AFTER,
		.full_interval_ms = panel->full_interval_ms,
		.full_burst = DEFAULT_FULL_BURST,
		.maintenance_interval_s = DEFAULT_MAINTENANCE_S,
	};
	INIT_WORK(&worker->work, work_fn);
	hrtimer_setup(&worker->timer, timer_expired, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);

	for (i = 0; i < ARRAY_SIZE(frames); i++) {
		u8 *planes = drmm_kmalloc_array(drm, 2, epaper_plane_size(panel->width,
									  panel->height),
						GFP_KERNEL);

		if (!planes)
			return -ENOMEM;
		epaper_frame_init(frames[i], panel->width, panel->height, planes);
	}

	return drmm_mutex_init(drm, &worker->lock);
}
