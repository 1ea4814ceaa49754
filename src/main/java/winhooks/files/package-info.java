/**
 * Reads within limits, and writes all or nothing. This is the only package that writes. Start with
 * {@link winhooks.files.Disk} and {@link winhooks.files.Transaction}.
 */
@NullMarked
package winhooks.files;

import org.jspecify.annotations.NullMarked;
