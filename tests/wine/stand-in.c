// Plays the other programs on a teacher's computer. Its first argument chooses the part.

#include <stdio.h>
#include <windows.h>

// A virus scanner: holds a file open until standard input ends.
static int hold(const wchar_t *path) {
    HANDLE file = CreateFileW(path, GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) return 1;
    puts("holding");
    fflush(stdout);
    getchar();
    return 0;
}

// Explorer, a shell or Jupyter: starts a command, and ends as it does.
static int start(wchar_t *command, DWORD flags) {
    STARTUPINFOW settings = {.cb = sizeof settings};
    PROCESS_INFORMATION child;
    DWORD status = 1;
    if (CreateProcessW(NULL, command, NULL, NULL, FALSE, flags, NULL, NULL, &settings, &child)) {
        WaitForSingleObject(child.hProcess, INFINITE);
        GetExitCodeProcess(child.hProcess, &status);
    }
    return status;
}

// A browser or JupyterLab: writes its arguments to the file that NOTES names.
static int note(int count, wchar_t **words) {
    FILE *notes = _wfopen(_wgetenv(L"NOTES"), L"wb");
    for (int index = 1; index < count; index++) {
        fwrite(words[index], sizeof(wchar_t), wcslen(words[index]), notes);
        fwrite(L"\n", sizeof(wchar_t), 1, notes);
    }
    return fclose(notes);
}

int wmain(int count, wchar_t **words) {
    if (count == 3 && !wcscmp(words[1], L"hold")) return hold(words[2]);
    if (count == 3 && !wcscmp(words[1], L"start")) return start(words[2], 0);
    if (count == 3 && !wcscmp(words[1], L"launch")) {
        // A launcher has this from Jupyter: a handle, and no process's id.
        SetEnvironmentVariableW(L"JPY_PARENT_PID", L"1234");
        return start(words[2], CREATE_NEW_PROCESS_GROUP);
    }
    return note(count, words);
}
