// SPDX-License-Identifier: GPL-2.0-only
/* Whether to refresh, how, and when: pure functions of the demand, the past and the time. */

#include <linux/math64.h>
#include <linux/minmax.h>

#include "epaper_policy.h"

/* Deferred I/O reports a drawing every 50 ms; three quiet periods mean that it is done. */
#define SETTLE_QUIET_MS		150
#define SETTLE_LIMIT_MS		1000

#define RETRY_FIRST_MS		1000U
#define RETRY_LIMIT_MS		60000U

/* Credits @history with the tokens that have accrued by @now. */
static void refill(const struct epaper_policy *policy, struct epaper_history *history, ktime_t now)
{
	u64 earned = U64_MAX;

	if (policy->full_interval_ms)
		earned = div_u64(ktime_ms_delta(now, history->spent_at), policy->full_interval_ms);

	history->spent = min(history->spent, policy->full_burst);
	if (earned >= history->spent) {
		history->spent = 0;
		history->spent_at = now;
	} else {
		history->spent -= earned;
		history->spent_at = ktime_add_ms(history->spent_at,
						 earned * policy->full_interval_ms);
	}
}

/* The first moment from @now on at which there is a token. */
static ktime_t token_at(const struct epaper_policy *policy, const struct epaper_history *history,
			ktime_t now)
{
	struct epaper_history bucket = *history;

	refill(policy, &bucket, now);
	if (bucket.spent < policy->full_burst)
		return now;

	return ktime_add_ms(bucket.spent_at, policy->full_interval_ms);
}

/* When a picture that does not change needs a full refresh all the same. */
static ktime_t upkeep_at(const struct epaper_policy *policy, const struct epaper_history *history)
{
	if (history->clean_up_owed && policy->mode != EPAPER_REFRESH_PARTIAL)
		return 0;
	if (!history->last_refresh || !policy->maintenance_interval_s)
		return KTIME_MAX;

	return ktime_add(history->last_refresh, ktime_set(policy->maintenance_interval_s, 0));
}

/* What a change gets when tokens are no object and partial refreshes are possible. */
static enum epaper_action preferred(const struct epaper_policy *policy,
				    const struct epaper_history *history,
				    const struct epaper_demand *demand)
{
	if (demand->forced)
		return EPAPER_ACTION_FULL;
	if (policy->mode == EPAPER_REFRESH_PARTIAL)
		return EPAPER_ACTION_PARTIAL;
	if (demand->changed > demand->total / 2 || !policy->full_after)
		return EPAPER_ACTION_FULL;
	if (history->partials >= policy->full_after || history->clean_up_owed)
		return EPAPER_ACTION_CLEAN_UP;

	return EPAPER_ACTION_PARTIAL;
}

struct epaper_plan epaper_policy_plan(const struct epaper_policy *policy,
				      const struct epaper_history *history,
				      const struct epaper_demand *demand, ktime_t now)
{
	ktime_t full_at = token_at(policy, history, now);
	bool wanted = demand->changed || demand->forced;
	struct epaper_plan plan = { .next = KTIME_MAX };

	if (demand->changed && demand->can_partial &&
	    (policy->mode == EPAPER_REFRESH_AUTO || policy->mode == EPAPER_REFRESH_PARTIAL)) {
		plan.action = preferred(policy, history, demand);
		if (plan.action != EPAPER_ACTION_PARTIAL && ktime_after(full_at, now)) {
			plan.action = EPAPER_ACTION_PARTIAL;
			plan.stand_in = true;
		}
		return plan;
	}

	if (!wanted)
		full_at = max(full_at, upkeep_at(policy, history));

	if (ktime_after(full_at, now)) {
		plan.throttled = wanted;
		plan.next = full_at;
	} else {
		plan.action = EPAPER_ACTION_FULL;
	}

	return plan;
}

/* Takes a token for a full refresh that began to drive the glass, finished or not. */
void epaper_policy_spend(const struct epaper_policy *policy, struct epaper_history *history,
			 ktime_t now)
{
	refill(policy, history, now);
	history->spent++;
}

/* Notes that @plan was carried out. */
void epaper_policy_record(struct epaper_history *history, const struct epaper_plan *plan,
			  ktime_t now)
{
	history->last_refresh = now;
	if (plan->action == EPAPER_ACTION_PARTIAL) {
		history->partials++;
		history->clean_up_owed |= plan->stand_in;
	} else {
		history->partials = 0;
		history->clean_up_owed = false;
	}
}

/* When to show a drawing that arrives in pieces and does not say which is the last. */
ktime_t epaper_policy_settled_at(ktime_t first_piece, ktime_t last_piece)
{
	return min(ktime_add_ms(last_piece, SETTLE_QUIET_MS),
		   ktime_add_ms(first_piece, SETTLE_LIMIT_MS));
}

/* The pause after a run of @failures, which is at least 1. */
unsigned int epaper_policy_retry_ms(unsigned int failures)
{
	return min(RETRY_FIRST_MS << min(failures - 1, 16U), RETRY_LIMIT_MS);
}
