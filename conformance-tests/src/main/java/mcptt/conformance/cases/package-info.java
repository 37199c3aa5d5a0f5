/** The test cases, which are tables in text files, and the profile of the side that they test. */
@NullMarked
package mcptt.conformance.cases;

import org.jspecify.annotations.NullMarked;
