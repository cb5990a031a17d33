// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "klog.h"
#include "util.h"

#define RECORD_SIZE	2048

struct findings {
	int lines;
	int matches;
	char text[RECORD_SIZE];
};

static int kmsg = -1;

bool text_matches(const char *text, const char *pattern)
{
	regex_t regex;
	bool matches;

	if (regcomp(&regex, pattern, REG_EXTENDED | REG_ICASE | REG_NOSUB))
		die("bad pattern %s", pattern);
	matches = !regexec(&regex, text, 0, NULL, 0);
	regfree(&regex);
	return matches;
}

void klog_start(void)
{
	if (kmsg < 0)
		kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (kmsg < 0 || lseek(kmsg, 0, SEEK_END) < 0)
		die("cannot open the kernel log");
}

static void scan(const struct panel *panel, const char *pattern, struct findings *found)
{
	char record[RECORD_SIZE], device[16];
	ssize_t length;

	snprintf(device, sizeof(device), "spi0.%d:", panel->cs);
	while ((length = read(kmsg, record, sizeof(record) - 1)) > 0) {
		size_t used = strlen(found->text);
		char *message;

		record[length] = '\0';
		record[strcspn(record, "\n")] = '\0';
		message = strstr(record, device);
		if (!message || LOG_PRI(atoi(record)) > LOG_WARNING)
			continue;

		found->lines++;
		found->matches += text_matches(message + strlen(device), pattern);
		snprintf(found->text + used, sizeof(found->text) - used, "\n#   %s", message);
	}
	if (errno != EAGAIN)
		die("cannot read the kernel log");
}

bool klog_is(const struct panel *panel, int lines, const char *pattern)
{
	struct findings found = { };

	scan(panel, pattern, &found);
	if (found.lines == lines && found.matches == lines)
		return true;
	note("the log should have %d lines with /%s/, and has %d in all:%s", lines, pattern,
	     found.lines, found.text);
	return false;
}

bool klog_has(const struct panel *panel, const char *pattern)
{
	struct findings found = { };

	scan(panel, pattern, &found);
	if (!found.matches)
		note("the log has no line with /%s/:%s", pattern, found.text);
	return found.matches;
}
